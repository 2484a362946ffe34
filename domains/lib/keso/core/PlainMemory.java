package keso.core;

import jino.vm.VM;

/** Bytes in RAM, which start as zeros. A portal copies them. */
final class PlainMemory extends Memory {
    private final byte[] bytes;

    PlainMemory(int size) {
        super(size);
        bytes = new byte[size];
    }

    private int at(int offset) {
        return VM.byteAt(bytes, offset) & 0xFF;
    }

    private void put(int offset, int value) {
        VM.setByteAt(bytes, offset, (byte) value);
    }

    @Override
    public int get8(int offset) {
        return at(checked(offset, 1));
    }

    @Override
    public void set8(int offset, int value) {
        put(checked(offset, 1), value);
    }

    @Override
    public int get16(int offset) {
        return at(checked(offset, 2)) | at(offset + 1) << 8;
    }

    @Override
    public void set16(int offset, int value) {
        put(checked(offset, 2), value);
        put(offset + 1, value >> 8);
    }

    @Override
    public int get32(int offset) {
        return at(checked(offset, 4)) | at(offset + 1) << 8 | at(offset + 2) << 16 | at(offset + 3) << 24;
    }

    @Override
    public void set32(int offset, int value) {
        put(checked(offset, 4), value);
        put(offset + 1, value >> 8);
        put(offset + 2, value >> 16);
        put(offset + 3, value >> 24);
    }
}
