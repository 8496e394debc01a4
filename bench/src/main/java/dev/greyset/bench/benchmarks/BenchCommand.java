package dev.greyset.bench.benchmarks;

import dev.greyset.bench.benchmarks.deques.DequesCommand;
import dev.greyset.bench.benchmarks.load.LoadCommand;
import dev.greyset.bench.benchmarks.loops.LoopsCommand;
import dev.greyset.bench.benchmarks.paper.PaperCommand;
import dev.greyset.bench.benchmarks.peers.PeersCommand;
import picocli.CommandLine.Command;

/** {@code greyset bench}, which only groups the benchmarks. */
@Command(
    name = "bench",
    description = "Runs one of the benchmarks.",
    subcommands = {
      PaperCommand.class,
      DequesCommand.class,
      LoopsCommand.class,
      PeersCommand.class,
      LoadCommand.class
    },
    footerHeading = "%nExample:%n",
    footer = "  greyset bench paper --out paper")
public final class BenchCommand {}
