package dev.greyset.bench;

import dev.greyset.bench.compare.PaperCommand;
import dev.greyset.bench.deques.DequesCommand;
import dev.greyset.bench.load.LoadCommand;
import dev.greyset.bench.loops.LoopsCommand;
import dev.greyset.bench.peers.PeersCommand;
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
final class BenchCommand {}
