package cdx;

/** What the detector found in one frame: the voxels that hold several planes, and the collisions in them. */
public record Findings(int suspected, int collisions) {}
