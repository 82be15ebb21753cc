#include "defs.h"
#include "timer.h"

#define NTHREAD 8
#define SLEEP_TIME 500
#define CNT_PER_THR 10000

// 共享计数器: no lock guards it, so updates can be lost.
volatile uint64 count;

void worker(uint64 index) {
    int pid = curr_proc()->pid;
    warnf("thread %d: starting", pid);
    for (int i = 1; i <= CNT_PER_THR; i++) {
        count++;
        if (i % 1000 == 0) {
            infof("thread %d: count %u, sleeping", pid, count);
            sleepms(SLEEP_TIME);
        }
    }
    warnf("thread %d: exiting", pid);
    exit(pid + 20);
}

void init(uint64 unused) {
    int pids[NTHREAD];
    infof("kthread: init starts!");
    for (int i = 0; i < NTHREAD; i++) pids[i] = create_kthread(worker, i);
    for (int i = 0; i < NTHREAD; i++) {
        int code;
        wait(pids[i], &code);
        infof("thread %d exited with code %d, expected %d", pids[i], code, pids[i] + 20);
    }
    infof("all threads exited, count %u\n", count);
    infof("init ends!");
    exit(0);
}
