#include <alveole/core/memory.h>
#include <alveole/mesh_files/sandbox.h>

#include <fcntl.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <vector>

namespace alveole {
namespace {

using End = SandboxResult::End;

constexpr const char *harmless_calls =
    "read pread64 readv close lseek _llseek stat fstat lstat newfstatat statx statfs fstatfs access faccessat "
    "faccessat2 readlink readlinkat getcwd getdents64 brk mmap munmap mremap mprotect madvise futex rseq "
    "set_robust_list sched_yield sched_getaffinity rt_sigaction rt_sigprocmask rt_sigreturn sigaltstack getpid gettid "
    "getuid geteuid getgid getegid getrusage getrandom times time gettimeofday clock_gettime clock_getres sysinfo "
    "uname exit exit_group";

// Any other call merely fails. These end the process, so that what asks for them is not taken for a success.
constexpr const char *forbidden_calls = "execve execveat fork vfork creat unlink unlinkat rmdir rename renameat "
                                        "renameat2 mkdir mkdirat link linkat symlink symlinkat truncate socket";

[[noreturn]] void leave(End end) { _exit(100 + static_cast<int>(end)); }

bool restrict_system_calls(int answer_pipe) {
  scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ERRNO(ENOSYS));
  bool complete = filter != nullptr;
  const auto rule = [&](std::uint32_t action, const std::string &calls, const std::vector<scmp_arg_cmp> &tests = {}) {
    std::istringstream names(calls);
    for (std::string name; complete && names >> name;)
      if (const int call = seccomp_syscall_resolve_name(name.c_str()); call >= 0) // not all exist on every processor
        complete = seccomp_rule_add_array(filter, action, call, tests.size(), tests.data()) == 0;
  };
  rule(SCMP_ACT_ALLOW, harmless_calls);
  rule(SCMP_ACT_KILL_PROCESS, forbidden_calls);
  for (const int descriptor : {answer_pipe, STDOUT_FILENO, STDERR_FILENO})
    rule(SCMP_ACT_ALLOW, "write writev", {{0, SCMP_CMP_EQ, static_cast<scmp_datum_t>(descriptor), 0}});
  for (const auto &[call, flags] : {std::pair("open", 1U), std::pair("openat", 2U)}) {
    rule(SCMP_ACT_ALLOW, call, {{flags, SCMP_CMP_MASKED_EQ, O_ACCMODE | O_CREAT | O_TRUNC, O_RDONLY}});
    for (const scmp_datum_t mode : {O_WRONLY, O_RDWR})
      rule(SCMP_ACT_KILL_PROCESS, call, {{flags, SCMP_CMP_MASKED_EQ, O_ACCMODE, mode}});
  }
  rule(SCMP_ACT_ALLOW, "tgkill", {{0, SCMP_CMP_EQ, static_cast<scmp_datum_t>(getpid()), 0}}); // for abort()
  rule(SCMP_ACT_ALLOW, "clone", {{0, SCMP_CMP_MASKED_EQ, CLONE_THREAD, CLONE_THREAD}});
  rule(SCMP_ACT_KILL_PROCESS, "clone", {{0, SCMP_CMP_MASKED_EQ, CLONE_THREAD, 0}});
  return complete && seccomp_load(filter) == 0;
}

void limit_resources(const SandboxLimits &limits) {
  const auto limit = [](auto resource, rlim_t soft, rlim_t hard) {
    const rlimit bounds{soft, hard};
    setrlimit(resource, &bounds); // fails only where a lower limit holds already
  };
  rlim_t pages_in_use = 0;
  std::ifstream("/proc/self/statm") >> pages_in_use;
  const rlim_t page = sysconf(_SC_PAGE_SIZE);
  const rlim_t memory = pages_in_use * page + std::min<rlim_t>(limits.bytes, static_cast<rlim_t>(machine_memory() / 2));
  const auto whole_seconds = static_cast<rlim_t>(std::ceil(limits.seconds));
  limit(RLIMIT_AS, memory, memory);
  limit(RLIMIT_CPU, whole_seconds, whole_seconds + 1);
  limit(RLIMIT_CORE, 0, 0);
  alarm(10 * whole_seconds + 10); // for work that waits, and so takes no processor time
}

[[noreturn]] void be_child(const std::function<void()> &prepare, const std::function<std::string()> &work,
                           const SandboxLimits &limits, int answer_pipe) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (int number = 1; number < NSIG; ++number)
    std::signal(number, SIG_DFL);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    dup2(nowhere, stream);
  limit_resources(limits);
  try {
    prepare();
    std::atexit([] { leave(End::exited); }); // the last one runs first, so those of the parent never do
    if (!restrict_system_calls(answer_pipe))
      leave(End::unavailable);
    const std::string answer = work();
    for (std::size_t sent = 0; sent < answer.size();) {
      const ssize_t count = write(answer_pipe, answer.data() + sent, answer.size() - sent);
      if (count < 0)
        leave(End::crashed);
      sent += count;
    }
    leave(End::done);
  } catch (...) {
    leave(End::crashed);
  }
}

End end_of(int status) {
  if (WIFEXITED(status)) {
    const int code = WEXITSTATUS(status) - 100;
    return code >= 0 && code <= static_cast<int>(End::unavailable) ? static_cast<End>(code) : End::exited;
  }
  const int number = WTERMSIG(status);
  return number == SIGSYS ? End::forbidden : number == SIGXCPU || number == SIGALRM ? End::out_of_time : End::crashed;
}

} // namespace

SandboxResult run_in_sandbox(const std::function<void()> &prepare, const std::function<std::string()> &work,
                             const SandboxLimits &limits) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    return {End::unavailable, ""};
  const pid_t child = fork();
  if (child == 0)
    be_child(prepare, work, limits, ends[1]);
  close(ends[1]);

  SandboxResult result;
  std::vector<char> block(std::size_t{1} << 16U);
  for (ssize_t count = 0; (count = read(ends[0], block.data(), block.size())) != 0;)
    if (count > 0)
      result.answer.append(block.data(), count);
    else if (errno != EINTR)
      break;
  close(ends[0]);
  int status = 0;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  result.end = child > 0 ? end_of(status) : End::unavailable;
  return result;
}

} // namespace alveole
