package bench;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Simulates earliest-deadline-first scheduling, with a new job in a PriorityQueue for each release. */
public final class Scheduler {
    private static final int TASKS = 16;
    private static final int TICKS = 50_000;

    private static final class Task {
        final int id;
        final int period;
        final int budget;
        int nextRelease;
        int worstResponse;
        int misses;

        Task(int id, int period) {
            this.id = id;
            this.period = period;
            budget = period / 10;
        }
    }

    private static final class Job implements Comparable<Job> {
        final Task task;
        final int release;
        final int deadline;
        int remaining;

        Job(Task task, int release, int cost) {
            this.task = task;
            this.release = release;
            deadline = release + task.period;
            remaining = cost;
        }

        @Override
        public int compareTo(Job other) {
            return deadline != other.deadline ? deadline - other.deadline : task.id - other.task.id;
        }
    }

    private Scheduler() {}

    public static void main(String[] args) {
        Harness.measure(args, Scheduler::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        List<Task> tasks = new ArrayList<>();
        for (int id = 0; id < TASKS; id++) {
            tasks.add(new Task(id, 20 + random.below(60)));
        }
        PriorityQueue<Job> ready = new PriorityQueue<>();
        int checksum = 0;
        for (int now = 0; now < TICKS; now++) {
            for (Task task : tasks) {
                if (task.nextRelease == now) {
                    task.nextRelease += task.period;
                    ready.add(new Job(task, now, 1 + random.below(task.budget)));
                }
            }
            Job running = ready.peek();
            if (running != null && --running.remaining == 0) {
                ready.poll();
                Task task = running.task;
                task.worstResponse = Math.max(task.worstResponse, now + 1 - running.release);
                if (now >= running.deadline) {
                    task.misses++;
                }
                checksum = 31 * checksum + task.id;
            }
        }
        for (Task task : tasks) {
            checksum = 31 * (31 * checksum + task.worstResponse) + task.misses;
        }
        return checksum;
    }
}
