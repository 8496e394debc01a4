package dev.greyset.bench;

import dev.greyset.bench.compare.PaperCommand;
import dev.greyset.bench.peers.PeersCommand;
import picocli.CommandLine.Command;

/** {@code greyset bench}, which only groups the benchmarks. */
@Command(
    name = "bench",
    description = "Runs one of the benchmarks.",
    subcommands = {PeersCommand.class, PaperCommand.class},
    footerHeading = "%nExample:%n",
    footer = "  greyset bench paper --out paper")
final class BenchCommand {}
