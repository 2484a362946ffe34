package jino.patch;

import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;

/** Updates the links through {@link VarHandlePatch}. */
@Replaces("java.util.concurrent.ConcurrentSkipListMap")
final class SkipListPatch {
    static final VarHandlePatch HEAD = VarHandlePatch.Only.HANDLE, ADDER = HEAD, NEXT = HEAD, VAL = HEAD, RIGHT = HEAD;

    @Original Index head;
    @Original LongAdder adder;

    @JavaName("java.util.concurrent.ConcurrentSkipListMap$Node")
    static final class Node {
        Object val;
        Node next;
    }

    @JavaName("java.util.concurrent.ConcurrentSkipListMap$Index")
    static final class Index {
        Index right;
    }

    @Replaces("java.util.concurrent.ConcurrentSkipListSet")
    static final class SetPatch {
        @Original ConcurrentNavigableMap<Object, Object> m;

        @Override
        public SetPatch clone() throws CloneNotSupportedException {
            SetPatch copy = (SetPatch) super.clone();
            copy.m = new ConcurrentSkipListMap<>(m);
            return copy;
        }
    }
}
