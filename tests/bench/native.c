// native ROUNDS OUT_DIR [NAME VALUE]... -- FILE...: what child.js does, for the native library.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "taut.h"

static double milliseconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

// 0 where the system does not tell.
static long peak_bytes(void) {
  FILE *status = fopen("/proc/self/status", "r");
  if (!status) return 0;
  long kilobytes = 0;
  char line[256];
  while (fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %ld", &kilobytes) != 1) continue;
  fclose(status);
  return kilobytes * 1024;
}

static void require(bool holds, const char *path) {
  if (holds) return;
  perror(path);
  exit(EXIT_FAILURE);
}

static char *read_file(const char *path, size_t *length) {
  FILE *file = fopen(path, "rb");
  require(file && fseek(file, 0, SEEK_END) == 0, path);
  *length = (size_t)ftell(file);
  rewind(file);
  char *data = malloc(*length + 1);
  require(data && fread(data, 1, *length, file) == *length, path);
  fclose(file);
  return data;
}

// `options` ends with "--". Writes the output only if it is given a path.
static bool minify(const char *css, size_t length, char **options, const char *out_path) {
  taut_job *job = taut_new(NULL);
  for (; strcmp(*options, "--") != 0; options += 2) taut_set(job, options[0], options[1]);
  taut_minify(job, css, length);
  while (taut_step(job, 1 << 24) < TAUT_DONE) continue;
  taut_text code = taut_output(job);
  if (code.data && out_path) {
    FILE *file = fopen(out_path, "wb");
    require(file && fwrite(code.data, 1, code.length, file) == code.length, out_path);
    fclose(file);
  }
  bool succeeded = code.data != NULL;
  taut_free(job);
  return succeeded;
}

static void time_file(const char *path, int rounds, char **options, const char *out_path) {
  size_t length = 0;
  char *css = read_file(path, &length);
  bool succeeded = minify(css, length, options, out_path);
  double best_wall = 1e300, best_cpu = 1e300;
  for (int round = 0; succeeded && round < rounds; round++) {
    double wall = milliseconds(CLOCK_MONOTONIC), cpu = milliseconds(CLOCK_PROCESS_CPUTIME_ID);
    minify(css, length, options, NULL);
    cpu = milliseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu;
    wall = milliseconds(CLOCK_MONOTONIC) - wall;
    if (wall < best_wall) best_wall = wall;
    if (cpu < best_cpu) best_cpu = cpu;
  }
  if (succeeded)
    printf("{\"wallMs\":%f,\"cpuMs\":%f}", best_wall, best_cpu);
  else
    printf("{\"error\":\"the job failed\"}");
  free(css);
}

int main(int argc, char **argv) {
  int first = 3;
  while (first < argc && strcmp(argv[first], "--") != 0) first += 2;
  if (first++ >= argc) return EXIT_FAILURE;
  printf("{\"idleBytes\":%ld,\"files\":[", peak_bytes());
  for (int i = first; i < argc; i++) {
    char out_path[4096];
    snprintf(out_path, sizeof out_path, "%s/%d", argv[2], i - first);
    if (i > first) putchar(',');
    time_file(argv[i], (int)strtol(argv[1], NULL, 10), argv + 3, out_path);
  }
  printf("],\"peakBytes\":%ld}\n", peak_bytes());
  return EXIT_SUCCESS;
}
