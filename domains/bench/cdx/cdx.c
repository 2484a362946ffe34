/* CDx in static tables, with no allocation. A voxel's set of motions is one bit for each plane. */
#include <math.h>

#include "bench.h"

enum { PLANES = 6, FRAMES = 300, MAX_PLANES = 60, CALL_SIGN_BYTES = 6 };
/* Voxels reach one step beyond the airspace on the low side. */
enum { VOXEL = 10, AIRSPACE = 1000, CEILING = 10, GRID = AIRSPACE / VOXEL + 2, PLANE_SLOTS = 128 };

static const float RADIUS = 1, MARGIN = 0.5f;

typedef struct {
    float x, y, z;
} Vector;

typedef struct {
    uint8_t call_sign[CALL_SIGN_BYTES];
    Vector position;
} Sighting;

typedef struct {
    Vector start, velocity;
} Motion;

typedef struct {
    uint32_t suspected, collisions;
} Findings;

/* An open-addressed table. A slot is free while its call sign is empty. */
static Sighting last_seen[PLANE_SLOTS];
static Motion motions[MAX_PLANES];
static uint64_t voxels[GRID][GRID];
static uint64_t *occupied[GRID * GRID];
static size_t occupied_count;

static Vector minus(Vector a, Vector b) {
    return (Vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static float squared_length(Vector a) {
    return a.x * a.x + a.y * a.y + a.z * a.z;
}

static bool spans_frame(float low, float high) {
    return (low <= 1 && 1 <= high) || (low <= 0 && 0 <= high) || (0 <= low && high <= 1);
}

static Motion track(const Sighting *sighting) {
    uint32_t slot = 0;
    for (int i = 0; i < CALL_SIGN_BYTES; i++) {
        slot = 31 * slot + sighting->call_sign[i];
    }
    for (;; slot++) {
        Sighting *last = &last_seen[slot % PLANE_SLOTS];
        if (last->call_sign[0] == 0) {
            *last = *sighting;
        }
        if (memcmp(last->call_sign, sighting->call_sign, CALL_SIGN_BYTES) == 0) {
            Motion motion = {last->position, minus(sighting->position, last->position)};
            last->position = sighting->position;
            return motion;
        }
    }
}

/* Whether a motion meets a band of voxels along one axis, and from when to when. */
static inline bool meets_band(float corner, float start, float speed, float *low, float *high) {
    float near = (corner - MARGIN - start) / speed;
    float far = (corner + VOXEL + MARGIN - start) / speed;
    *low = speed < 0 ? far : near;
    *high = speed < 0 ? near : far;
    return spans_frame(*low, *high) || (speed == 0 && corner <= start + MARGIN && start - MARGIN <= corner + VOXEL);
}

static bool crosses(const Motion *motion, int column, int row) {
    float low_x, high_x, low_y, high_y;
    return meets_band((float)(column * VOXEL), motion->start.x, motion->velocity.x, &low_x, &high_x) &&
           meets_band((float)(row * VOXEL), motion->start.y, motion->velocity.y, &low_y, &high_y) &&
           (motion->velocity.x == 0 || motion->velocity.y == 0 || (low_y <= high_x && high_x <= high_y) ||
            (low_y <= low_x && low_x <= high_y) || (low_x <= low_y && high_y <= high_x));
}

static void fill(const Motion *motion, uint64_t plane, int column, int row) {
    if (column < -1 || column >= GRID - 1 || row < -1 || row >= GRID - 1) {
        return;
    }
    uint64_t *voxel = &voxels[column + 1][row + 1];
    if ((*voxel & plane) != 0 || !crosses(motion, column, row)) {
        return;
    }
    if (*voxel == 0) {
        occupied[occupied_count++] = voxel;
    }
    *voxel |= plane;
    for (int dx = -1; dx <= 1; dx++) {
        for (int dy = -1; dy <= 1; dy++) {
            if (dx != 0 || dy != 0) {
                fill(motion, plane, column + dx, row + dy);
            }
        }
    }
}

static int voxel_index(float coordinate) {
    return (int)(coordinate / VOXEL) - (coordinate < 0);
}

static bool collide(const Motion *first, const Motion *second) {
    Vector p = first->start, q = second->start, u = first->velocity, w = second->velocity;
    float a = squared_length(minus(w, u));
    if (a == 0) {
        return sqrtf(squared_length(minus(q, p))) <= RADIUS;
    }
    float b = 2 * (q.x * w.x - q.x * u.x - p.x * w.x + p.x * u.x + q.y * w.y - q.y * u.y - p.y * w.y + p.y * u.y +
                   q.z * w.z - q.z * u.z - p.z * w.z + p.z * u.z);
    float c = -RADIUS * RADIUS + squared_length(minus(q, p));
    float discriminant = b * b - 4 * a * c;
    if (discriminant < 0) {
        return false;
    }
    float root = sqrtf(discriminant);
    float enter = (-b - root) / (2 * a), leave = (-b + root) / (2 * a);
    if (!(enter <= leave && spans_frame(enter, leave))) {
        return false;
    }
    float time = (enter + leave) / 2;
    Vector at = {p.x + u.x * time, p.y + u.y * time, p.z + u.z * time};
    return at.x >= 0 && at.x <= AIRSPACE && at.y >= 0 && at.y <= AIRSPACE && at.z > 0 && at.z <= CEILING;
}

static Findings detect(const Sighting *frame, int planes) {
    occupied_count = 0;
    for (int plane = 0; plane < planes; plane++) {
        Motion *motion = &motions[plane];
        *motion = track(&frame[plane]);
        fill(motion, UINT64_C(1) << plane, voxel_index(motion->start.x), voxel_index(motion->start.y));
    }
    Findings findings = {0, 0};
    for (size_t i = 0; i < occupied_count; i++) {
        uint64_t rest = *occupied[i];
        *occupied[i] = 0;
        findings.suspected += (rest & (rest - 1)) != 0;
        while ((rest & (rest - 1)) != 0) {
            const Motion *first = &motions[__builtin_ctzll(rest)];
            rest &= rest - 1;
            for (uint64_t others = rest; others != 0; others &= others - 1) {
                findings.collisions += collide(first, &motions[__builtin_ctzll(others)]);
            }
        }
    }
    return findings;
}

static void observe(Sighting *frame, int planes, float time) {
    double swings[] = {cos(time), sin(time)};
    for (int plane = 0; plane < planes; plane++) {
        float x = (float)(100 * swings[plane / (planes / 2)] + 500 + 50 * (plane % (planes / 2)));
        frame[plane] = (Sighting){{'p', 'l', 'a', 'n', 'e', (uint8_t)('1' + plane)}, {x, 100, 5}};
    }
}

int32_t run(int32_t seed) {
    memset(last_seen, 0, sizeof last_seen);
    uint32_t checksum = (uint32_t)seed;
    float time = 0;
    for (int i = 0; i < FRAMES; i++, time += 0.25f) {
        Sighting frame[PLANES];
        observe(frame, PLANES, time);
        Findings findings = detect(frame, PLANES);
        checksum = 31 * (31 * checksum + findings.suspected) + findings.collisions;
    }
    return (int32_t)checksum;
}
