package dev.greyset.bench;

import dev.greyset.bench.compare.PaperCommand;
import picocli.CommandLine.Command;

/** {@code greyset bench}, which only groups the benchmarks. */
@Command(
    name = "bench",
    description = "Runs one of the benchmarks.",
    subcommands = {PaperCommand.class},
    footerHeading = "%nExample:%n",
    footer = "  greyset bench paper --out paper")
final class BenchCommand {}
