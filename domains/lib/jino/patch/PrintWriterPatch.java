package jino.patch;

import jino.vm.Replaces;

/** In JDK 21 the initialiser offers the writer's lock to virtual threads, and does nothing else. */
@Replaces(value = "java.io.PrintWriter", dropInitializer = true)
final class PrintWriterPatch {}
