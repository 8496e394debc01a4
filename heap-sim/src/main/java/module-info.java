/** An object graph in native memory, its generators and its file readers. */
module dev.greyset.heapsim {
  requires transitive dev.greyset.marker;
  requires com.fasterxml.jackson.core;
  requires com.github.luben.zstd_jni;
  requires com.google.protobuf;
  requires java.management;
  requires jdk.management;
  requires org.eclipse.collections.api;
  requires org.eclipse.collections.impl;
  requires static org.jspecify;

  exports dev.greyset.heapsim;
}
