package dev.greyset.heapsim;

/**
 * What was inferred about the JVM that wrote an HPROF dump.
 *
 * @param layout its header, reference and alignment widths, in a line for people to read
 * @param objectBytes what the dump's objects took in it. The heap takes more where an object is too
 *     small for Greyset's own header and slots.
 */
public record DumpedJvm(String layout, long objectBytes) {}
