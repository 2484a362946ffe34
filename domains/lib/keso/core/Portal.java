package keso.core;

/** What the interface of a service extends. Other domains call its methods with copies of their arguments. */
public interface Portal {}
