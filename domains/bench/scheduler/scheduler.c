/* The twin of Scheduler.java, with jobs held by value in a binary heap. */
#include "bench.h"

enum { TASKS = 16, TICKS = 50000, MAX_READY = 256 };

typedef struct {
    int32_t id, period, budget;
    int32_t next_release, worst_response, misses;
} Task;

typedef struct {
    Task *task;
    int32_t release, deadline, remaining;
} Job;

typedef struct {
    size_t count;
    Job jobs[MAX_READY];
} Queue;

static bool precedes(const Job *a, const Job *b) {
    return a->deadline != b->deadline ? a->deadline < b->deadline : a->task->id < b->task->id;
}

static bool queue_add(Queue *queue, Job job) {
    if (queue->count == MAX_READY) {
        return false;
    }
    size_t hole = queue->count++;
    for (; hole > 0 && precedes(&job, &queue->jobs[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        queue->jobs[hole] = queue->jobs[(hole - 1) / 2];
    }
    queue->jobs[hole] = job;
    return true;
}

static void queue_remove_first(Queue *queue) {
    Job last = queue->jobs[--queue->count];
    size_t hole = 0;
    for (size_t child = 1; child < queue->count; child = 2 * hole + 1) {
        if (child + 1 < queue->count && precedes(&queue->jobs[child + 1], &queue->jobs[child])) {
            child++;
        }
        if (!precedes(&queue->jobs[child], &last)) {
            break;
        }
        queue->jobs[hole] = queue->jobs[child];
        hole = child;
    }
    queue->jobs[hole] = last;
}

int32_t run(int32_t seed) {
    static Queue ready;
    Xorshift random = {seed};
    Task tasks[TASKS];
    for (int id = 0; id < TASKS; id++) {
        int32_t period = 20 + random_below(&random, 60);
        tasks[id] = (Task){.id = id, .period = period, .budget = period / 10};
    }
    ready.count = 0;
    uint32_t checksum = 0;
    for (int32_t now = 0; now < TICKS; now++) {
        for (Task *task = tasks; task < tasks + TASKS; task++) {
            if (task->next_release == now) {
                task->next_release += task->period;
                if (!queue_add(&ready, (Job){task, now, now + task->period, 1 + random_below(&random, task->budget)})) {
                    return -1;
                }
            }
        }
        Job *running = &ready.jobs[0];
        if (ready.count > 0 && --running->remaining == 0) {
            Task *task = running->task;
            if (now + 1 - running->release > task->worst_response) {
                task->worst_response = now + 1 - running->release;
            }
            if (now >= running->deadline) {
                task->misses++;
            }
            checksum = 31 * checksum + task->id;
            queue_remove_first(&ready);
        }
    }
    for (int id = 0; id < TASKS; id++) {
        checksum = 31 * (31 * checksum + tasks[id].worst_response) + tasks[id].misses;
    }
    return (int32_t)checksum;
}
