#include "api/call.h"

#include "base/report.h"

namespace emulator {
namespace {

void injectError(const char* function) {
  if (settings().injections.empty()) return;
  static std::mutex& mutex = *new std::mutex;
  static auto& calls = *new std::map<std::string, uint64_t>;
  const std::lock_guard lock(mutex);
  const std::string name = withoutVersion(function);
  const uint64_t call = ++calls[name];
  for (const Injection& injection : settings().injections) {
    const bool due = injection.repeats ? call >= injection.firstCall : call == injection.firstCall;
    if (due && withoutVersion(injection.function) == name) {
      throw Error(Result(injection.result), "injected error");
    }
  }
}

Result resultOf(const char* name, const std::function<void()>& body) {
  try {
    body();
    return Result::Success;
  } catch (const Fault& fault) {
    reportFault(text(withoutVersion(name), ": ", fault.what()));
    return fault.result;
  } catch (const Error& error) {
    return error.result;
  } catch (const std::exception& failure) {
    reportFault(text(withoutVersion(name), ": the emulator itself failed: ", failure.what()));
    return Result::NotSupported;
  }
}

}  // namespace

Result call(const char* name, const std::function<void()>& body) {
  return resultOf(name, [&] {
    injectError(name);
    body();
  });
}

Result callInContext(const char* name, const std::function<void(Device&)>& body) {
  return resultOf(name, [&] {
    requireInitialized();
    if (contextStack().empty()) {
      throw Fault(Result::InvalidContext, "this thread has no current context");
    }
    Device& device = *contextStack().back();
    const std::lock_guard lock(device.mutex);
    if (!device.contextReferences) {
      throw Fault(Result::ContextIsDestroyed, "the current context has been released");
    }
    if (device.stickyError != Result::Success) throw Error(device.stickyError, "sticky error");
    try {
      injectError(name);
      body(device);
    } catch (const Error& error) {
      const ResultInfo* info = findResult(int(error.result));
      if (info && info->sticky) device.stickyError = error.result;
      throw;
    }
  });
}

}  // namespace emulator
