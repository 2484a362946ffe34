package jino.patch;

import java.nio.ByteBuffer;
import jino.vm.Replaces;
import jino.vm.VM;

/** Reads Unicode's tables from flash. */
@Replaces("jdk.internal.icu.impl.ICUBinary")
final class IcuBinaryPatch {
    public static ByteBuffer getRequiredData(String path) {
        if (path.endsWith("/nfc.nrm")) {
            return ByteBuffer.wrap(VM.jdkData("jdk/internal/icu/impl/data/icudt*b/nfc.nrm"));
        }
        if (path.endsWith("/nfkc.nrm")) {
            return ByteBuffer.wrap(VM.jdkData("jdk/internal/icu/impl/data/icudt*b/nfkc.nrm"));
        }
        throw new LinkageError("There is no table " + path);
    }
}
