// Minifies its argument at the highest effort, with Z3 to answer the job's queries.
//
//   minify '#a{order:1}#c{order:2}#b{order:1}'
#include <stdio.h>
#include <string.h>

#include <taut.h>
#include <z3.h>

static Z3_context new_context(void) {
  Z3_config config = Z3_mk_config();
  Z3_context context = Z3_mk_context(config);
  Z3_del_config(config);
  // The default handler ends the process. The job reads an error as "unknown".
  Z3_set_error_handler(context, NULL);
  return context;
}

static taut_status run(taut_job *job) {
  Z3_context z3 = new_context();
  taut_status status;
  while ((status = taut_step(job, 100000)) < TAUT_DONE) {
    if (status != TAUT_QUERY) continue;
    const char *answer = Z3_eval_smtlib2_string(z3, taut_query(job).data);
    taut_answer(job, answer, strlen(answer));
  }
  Z3_del_context(z3);
  return status;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fprintf(stderr, "usage: minify CSS\n");
    return 2;
  }
  taut_job *job = taut_new(NULL);
  if (!job) return 1;
  taut_set(job, "effort", "max");
  taut_set(job, "solver", "true");
  taut_minify(job, argv[1], strlen(argv[1]));

  bool done = run(job) == TAUT_DONE;
  if (done) {
    puts(taut_output(job).data);
    taut_stats stats = taut_get_stats(job);
    fprintf(stderr, "%u queries, %s\n", stats.solver_queries,
            stats.proved_optimal ? "no merge is left" : "not proved optimal");
  } else {
    fprintf(stderr, "%s\n", taut_error(job)->message.data);
  }
  taut_free(job);
  return done ? 0 : 1;
}
