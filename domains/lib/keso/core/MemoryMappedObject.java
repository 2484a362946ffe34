package keso.core;

/**
 * A class that describes a device. Its fields of the types {@code MT_*} are the registers, in the order of their
 * declaration and without padding, a superclass's first. It may have other fields, and methods.
 *
 * @see MemoryService#mapStaticDeviceMemory
 */
public interface MemoryMappedObject extends NonCopyable {}
