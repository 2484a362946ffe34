package jino.patch;

import jino.vm.Replaces;

/** Leaves the switch to the old merge sort off. */
@Replaces(value = "java.util.Arrays$LegacyMergeSort", dropInitializer = true)
final class LegacyMergeSortPatch {}
