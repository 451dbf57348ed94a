// Giving up Python's lock and taking it back, also on a daemon thread while Python exits.
//
// Before 3.14, CPython ends such a thread with pthread_exit when it asks for the lock. That unwinds
// the C++ stack, and aborts the process at the first destructor that asks again. Here the thread
// sleeps instead until the process is gone, as it does from 3.14 on.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <optional>
#include <thread>

#include "common/budget.hpp"

namespace taktline {

// `call` is into Python's C interface, so the end of the thread is all that can unwind from it.
template <class Call>
auto or_sleep(Call call) noexcept {
  try {
    return call();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

// In place of pybind11::gil_scoped_release.
class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    or_sleep([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* const state_ = PyEval_SaveThread();
};

// In place of pybind11::gil_scoped_acquire, which looks for the thread in what Python has freed.
class WithGil {
 public:
  explicit WithGil(PyThreadState* state)
      : held_(pybind11::detail::get_thread_state_unchecked() == state) {
    if (!held_) or_sleep([state] { PyEval_RestoreThread(state); });
  }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() {
    if (!held_) PyEval_SaveThread();
  }

 private:
  const bool held_;
};

// A budget runs its watcher only on the thread that made it, which is this one.
inline Budget::Watcher as_watcher(const std::optional<pybind11::function>& function) {
  if (!function) return {};
  return [function = *function, state = PyThreadState_Get()](long long value, long long bound) {
    const WithGil gil(state);
    const auto stop = pybind11::reinterpret_steal<pybind11::object>(
        or_sleep([&] { return PyObject_CallFunction(function.ptr(), "LL", value, bound); }));
    if (!stop) throw pybind11::error_already_set();
    return stop.ptr() == Py_True;
  };
}

}  // namespace taktline
