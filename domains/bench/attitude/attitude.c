/* The twin of Attitude.java, with vectors passed by value. */
#include <math.h>

#include "bench.h"

enum { SAMPLES = 40000 };

static const float PERIOD = 0.002f, PROPORTIONAL_GAIN = 2, INTEGRAL_GAIN = 0.01f;

typedef struct {
    float x, y, z;
} Vector;

typedef struct {
    float w, x, y, z;
} Quaternion;

typedef struct {
    Quaternion attitude;
    Vector bias;
} Estimator;

static inline Vector plus(Vector a, Vector b) {
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vector times(Vector a, float factor) {
    return (Vector){a.x * factor, a.y * factor, a.z * factor};
}

static inline float dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector cross(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline Vector normalized(Vector a) {
    return times(a, 1 / sqrtf(dot(a, a)));
}

static Quaternion turned(Quaternion q, Vector half_angle) {
    Vector axis = {q.x, q.y, q.z};
    Vector moved = plus(plus(axis, times(half_angle, q.w)), cross(axis, half_angle));
    float scalar = q.w - dot(axis, half_angle);
    float scale = 1 / sqrtf(scalar * scalar + dot(moved, moved));
    return (Quaternion){scalar * scale, moved.x * scale, moved.y * scale, moved.z * scale};
}

static Vector up(Quaternion q) {
    return (Vector){2 * (q.x * q.z - q.w * q.y), 2 * (q.w * q.x + q.y * q.z),
                    q.w * q.w - q.x * q.x - q.y * q.y + q.z * q.z};
}

static void update(Estimator *estimator, Vector rate, Vector acceleration) {
    Vector error = cross(normalized(acceleration), up(estimator->attitude));
    estimator->bias = plus(estimator->bias, times(error, INTEGRAL_GAIN * PERIOD));
    Vector corrected = plus(plus(rate, times(error, PROPORTIONAL_GAIN)), estimator->bias);
    estimator->attitude = turned(estimator->attitude, times(corrected, PERIOD / 2));
}

static inline Vector noise(Xorshift *random) {
    Vector result;
    result.x = random_signal(random);
    result.y = random_signal(random);
    result.z = random_signal(random);
    return result;
}

int32_t run(int32_t seed) {
    Xorshift random = {seed};
    Estimator estimator = {.attitude = {.w = 1}};
    uint32_t checksum = 0;
    for (int i = 0; i < SAMPLES; i++) {
        Vector rate = noise(&random);
        Vector acceleration = plus(noise(&random), (Vector){0.5f, -1.5f, 9.8f});
        update(&estimator, rate, acceleration);
        checksum = 31 * checksum + float_bits(estimator.attitude.x);
    }
    return (int32_t)checksum;
}
