/* The twin of States.java, with a table of function pointers for each state. */
#include "bench.h"

enum { CHARGERS = 4, EVENTS = 200000 };

typedef enum { TICK, PLUG, UNPLUG, OVERHEAT, RESET, EVENT_KINDS } Event;

typedef struct Charger Charger;

typedef struct State {
    const struct State *(*handle)(Charger *charger, Event event);
    void (*enter)(Charger *charger);
} State;

struct Charger {
    const State *state;
    int32_t charge, ticks, faults, transitions;
};

static const State idle, probing, fast, trickle, fault;

static const State *handle_idle(Charger *charger, Event event) {
    if (event == TICK) {
        charger->charge = charger->charge > 30 ? charger->charge - 30 : 0;
    }
    return event == PLUG ? &probing : &idle;
}

static const State *handle_probing(Charger *charger, Event event) {
    switch (event) {
    case TICK:
        return ++charger->ticks < 3 ? &probing : charger->charge < 800 ? &fast : &trickle;
    case UNPLUG:
        return &idle;
    default:
        return &probing;
    }
}

static const State *handle_fast(Charger *charger, Event event) {
    switch (event) {
    case TICK:
        return (charger->charge += 40) < 800 ? &fast : &trickle;
    case UNPLUG:
        return &idle;
    case OVERHEAT:
        return &fault;
    default:
        return &fast;
    }
}

static const State *handle_trickle(Charger *charger, Event event) {
    if (event == TICK) {
        charger->charge += (1000 - charger->charge) / 8;
    }
    return event == UNPLUG ? &idle : &trickle;
}

static const State *handle_fault(Charger *charger, Event event) {
    return event == RESET || ++charger->ticks > 10 ? &idle : &fault;
}

static void enter_plain(Charger *charger) {
    charger->ticks = 0;
}

static void enter_fault(Charger *charger) {
    charger->ticks = 0;
    charger->faults++;
}

static const State idle = {handle_idle, enter_plain};
static const State probing = {handle_probing, enter_plain};
static const State fast = {handle_fast, enter_plain};
static const State trickle = {handle_trickle, enter_plain};
static const State fault = {handle_fault, enter_fault};

static void dispatch(Charger *charger, Event event) {
    const State *next = charger->state->handle(charger, event);
    if (next != charger->state) {
        charger->state = next;
        charger->transitions++;
        next->enter(charger);
    }
}

int32_t run(int32_t seed) {
    Xorshift random = {seed};
    Charger chargers[CHARGERS];
    for (int i = 0; i < CHARGERS; i++) {
        chargers[i] = (Charger){.state = &idle};
    }
    for (int i = 0; i < EVENTS / CHARGERS; i++) {
        for (int j = 0; j < CHARGERS; j++) {
            uint32_t draw = random_next(&random) & 15;
            dispatch(&chargers[j], draw < EVENT_KINDS ? (Event)draw : TICK);
        }
    }
    uint32_t checksum = 0;
    for (int i = 0; i < CHARGERS; i++) {
        checksum = 31 * (31 * (31 * checksum + chargers[i].charge) + chargers[i].faults) + chargers[i].transitions;
    }
    return (int32_t)checksum;
}
