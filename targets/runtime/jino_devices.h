/* Device registers, for the jino_arch.h of a processor that maps them into memory. */
#ifndef JINO_DEVICES_H
#define JINO_DEVICES_H

__attribute__((always_inline)) static inline uint32_t jino_device_read(uint32_t address, int bytes) {
    if (bytes == 4) {
        return *(volatile uint32_t *)address;
    }
    return bytes == 2 ? *(volatile uint16_t *)address : *(volatile uint8_t *)address;
}

__attribute__((always_inline)) static inline void jino_device_write(uint32_t address, int bytes, uint32_t value) {
    if (bytes == 4) {
        *(volatile uint32_t *)address = value;
    } else if (bytes == 2) {
        *(volatile uint16_t *)address = (uint16_t)value;
    } else {
        *(volatile uint8_t *)address = (uint8_t)value;
    }
}

#endif
