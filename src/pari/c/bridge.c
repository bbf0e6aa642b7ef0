/* Starts PARI, and runs operations so that no longjmp ever crosses a Rust frame. */
#include "bridge.h"
#include <pari/paripriv.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define FIRST_STACK (8UL << 20)
#define MAX_ARGUMENTS 12

/* These numbers are those of Tag in argument.rs and status in call.rs. */
enum { TAG_INTEGER, TAG_FRACTION, TAG_VECTOR, TAG_COLUMN, TAG_MATRIX, TAG_POLYNOMIAL, TAG_OBJECT };
enum { DONE, FAILED, STOPPED, OUT_OF_MEMORY };

static __thread volatile sig_atomic_t inside;

/* GMP's allocator, as rug expects it, but never abandoned half-way by a stop. */
void __gmp_set_memory_functions(void *(*)(size_t), void *(*)(void *, size_t, size_t),
                                void (*)(void *, size_t));

static void *gmp_resize(void *memory, size_t old, size_t size) {
  (void)old;
  BLOCK_SIGINT_START
  memory = realloc(memory, size);
  BLOCK_SIGINT_END
  if (!memory && inside) pari_err(e_MEM);
  if (!memory) abort();
  return memory;
}

static void *gmp_allocate(size_t size) { return gmp_resize(NULL, 0, size); }

static void gmp_free(void *memory, size_t size) {
  (void)size;
  BLOCK_SIGINT_START
  free(memory);
  BLOCK_SIGINT_END
}

/* PARI's warnings are not ours to print. */
static void ignore_char(char c) { (void)c; }
static void ignore_text(const char *text) { (void)text; }
static void ignore_flush(void) {}
static PariOUT silence = {ignore_char, ignore_text, ignore_flush};

#ifdef ENABLE_TLS
static struct pari_thread first_thread;
static __thread struct pari_thread this_thread;
#endif

void gsx_mend_inverse(void);

void gsx_start(size_t limit) {
  pari_init_opts(FIRST_STACK, 1UL << 16, INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm);
  pari_mt_nbthreads = 1; /* Left at 0 by INIT_noIMTm, and bnfinit divides by it. */
  pariErr = &silence;
  DEBUGMEM = 0;
  gsx_mend_inverse();
  paristack_setsize(FIRST_STACK, limit);
  pari_stackcheck_init(NULL); /* PARI would take the main thread's size for that of any thread. */
  __gmp_set_memory_functions(gmp_allocate, gmp_resize, gmp_free);
#ifdef ENABLE_TLS
  pari_thread_alloc(&first_thread, 1024, NULL);
#endif
}

/* Gives a further thread its own PARI. Returns 0 if this PARI was built for one thread. */
int gsx_start_thread(size_t limit) {
#ifdef ENABLE_TLS
  pari_thread_valloc(&this_thread, FIRST_STACK, limit, NULL);
  this_thread.gs = first_thread.gs;
  pari_thread_start(&this_thread);
  pari_stackcheck_init(NULL);
  return 1;
#else
  (void)limit;
  return 0;
#endif
}

/* Frees the stack of a further thread. Its clones may outlive it, so the rest stays. */
void gsx_end_thread(void) {
#ifdef ENABLE_TLS
  pari_thread_free(&this_thread);
#endif
}

/* After a large computation, gives the grown stack back to the system. */
static void shrink_stack(void) {
  if (pari_mainstack->size > 16 * FIRST_STACK) parivstack_reset();
}

static GEN decode(const long **cursor) {
  long tag = *(*cursor)++, size = *(*cursor)++, i;
  GEN x;
  switch (tag) {
  case TAG_INTEGER:
    if (!size) return gen_0;
    x = cgetipos(labs(size) + 2);
    for (i = 0; i < labs(size); i++) *int_W(x, i) = *(*cursor)++;
    if (size < 0) setsigne(x, -1);
    return x;
  case TAG_FRACTION:
    x = decode(cursor);
    return Qdivii(x, decode(cursor));
  case TAG_POLYNOMIAL:
    x = cgetg(size + 2, t_POL);
    x[1] = evalsigne(1) | evalvarn(*(*cursor)++);
    for (i = 0; i < size; i++) gel(x, i + 2) = decode(cursor);
    return normalizepol(x);
  case TAG_OBJECT:
    return (GEN)size;
  default:
    x = cgetg(size + 1, tag == TAG_VECTOR ? t_VEC : tag == TAG_COLUMN ? t_COL : t_MAT);
    for (i = 1; i <= size; i++) gel(x, i) = decode(cursor);
    return x;
  }
}

/* Runs one operation. On DONE, *result is a clone; on FAILED, *message is from pari_malloc. */
int gsx_call(GEN (*operation)(GEN *), const long *words, long count,
             const volatile unsigned char *stop, GEN *result, char **message) {
  volatile int status = DONE;
  struct pari_evalstate evaluator;
  struct pari_varstate variables;
  struct pari_mainstack *stack = pari_mainstack;
  pari_sp top = avma;
  evalstate_save(&evaluator);
  varstate_save(&variables);
  pari_CATCH(CATCH_ALL) {
    long number;
    inside = 0;
    pari_mainstack = stack; /* A stop may come while bounded.c has a part of it in place. */
    PARI_SIGINT_block = PARI_SIGINT_pending = 0;
    number = err_get_num(pari_err_last());
    if (*stop) status = STOPPED;
    else if (number == e_STACK || number == e_STACKTHREAD || number == e_MEM) status = OUT_OF_MEMORY;
    else {
      status = FAILED;
      *message = pari_err2str(pari_err_last());
    }
    evalstate_restore(&evaluator);
    varstate_restore(&variables);
  }
  pari_TRY {
    GEN args[MAX_ARGUMENTS], value;
    const long *cursor = words;
    long i;
    inside = 1;
    if (*stop) pari_err(e_MISC, "stopped");
    if (count > MAX_ARGUMENTS) pari_err(e_MISC, "too many arguments");
    for (i = 0; i < count; i++) args[i] = decode(&cursor);
    value = operation(args);
    inside = 0;
    /* Library functions answer "none" with NULL; gclone needs no stack. */
    *result = gclone(value ? value : cgetg(1, t_VEC));
  }
  pari_ENDCATCH
  set_avma(top);
  shrink_stack();
  return status;
}

/* Runs on the computing thread. As in gp, the jump waits while PARI is in a critical section. */
static void on_break(int signal) {
  if (!inside) return;
  if (PARI_SIGINT_block) PARI_SIGINT_pending = signal;
  else pari_err(e_MISC, "stopped");
}

static pthread_t computing_thread, second_thread;
static volatile sig_atomic_t has_computing_thread, has_second_thread;

void gsx_handle(int signal, void (*handler)(int)) {
  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_handler = handler;
  action.sa_flags = SA_NODEFER | SA_RESTART; /* The handler may leave by longjmp. */
  sigaction(signal, &action, NULL);
}

void gsx_watch_this_thread(void) {
  gsx_handle(SIGUSR1, on_break);
  computing_thread = pthread_self();
  has_computing_thread = 1;
}

void gsx_forget_thread(void) { has_computing_thread = 0; }

/* The thread of background.rs, which never ends. */
void gsx_watch_second_thread(void) {
  second_thread = pthread_self();
  has_second_thread = 1;
}

/* The handler is in place only while there is a computing thread. */
void gsx_break_second_thread(void) {
  if (has_computing_thread && has_second_thread) pthread_kill(second_thread, SIGUSR1);
}

void gsx_break(void) {
  if (has_computing_thread) pthread_kill(computing_thread, SIGUSR1);
  gsx_break_second_thread();
}

/* glibc reserves 64 MB of addresses for each thread that allocates, unless they share one heap. */
void gsx_share_heap(void) {
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1);
#endif
}

/* An object crosses between threads as the address of a copy on the C heap. */
OP(pack) { return utoi((ulong)copy_bin(ARG(0))); }
OP(unpack) { return bin_copy((GENbin *)itou(ARG(0))); }

/* A clone may own further clones: a bnf stores what it computes late. */
void gsx_release(GEN x) { gunclone_deep(x); }
void gsx_free(void *block) { pari_free(block); }
long gsx_version(void) { return paricfg_version_code; }

/* Reading results. The kinds are those of Kind in object.rs. */
long gsx_kind(GEN x) {
  switch (typ(x)) {
  case t_INT: return 0;
  case t_FRAC: return 1;
  case t_VEC: case t_COL: case t_MAT: return 2;
  case t_POL: return 3;
  case t_VECSMALL: return 4;
  default: return 5;
  }
}

long gsx_length(GEN x) {
  return typ(x) == t_INT ? lgefint(x) - 2 : typ(x) == t_POL ? (signe(x) ? lg(x) - 2 : 0) : lg(x) - 1;
}

long gsx_word(GEN x, long i) { return x[i + (typ(x) == t_POL ? 2 : 1)]; }

/* Copies the limbs of an integer, least first, and returns its sign. */
long gsx_limbs(GEN x, ulong *limbs) {
  long i;
  for (i = 0; i < lgefint(x) - 2; i++) limbs[i] = *int_W(x, i);
  return signe(x);
}
