package keso.core;

/** Marks objects that never leave their domain: a reference to one arrives through a portal as null. */
public interface NonCopyable {}
