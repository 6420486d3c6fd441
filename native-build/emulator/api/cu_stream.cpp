// Streams and events. All work is done by the time its call returns, so there is never a wait.
#include "api/call.h"

namespace emulator {
namespace {

Result checkStream(const char* name, Handle stream) {
  return callInContext(name, [&](Device& device) { device.checkStream(stream); });
}

Result checkEvent(const char* name, Handle event) {
  return callInContext(name, [&](Device& device) { device.events.at(event); });
}

}  // namespace

extern "C" {

Result cuStreamCreate(Handle* stream, unsigned flags) {
  return callInContext(__func__, [&](Device& device) {
    require(flags <= 1, "unknown flags");
    output(stream) = device.streams.add();
  });
}

Result cuStreamDestroy_v2(Handle stream) {
  return callInContext(__func__, [&](Device& device) { device.streams.remove(stream); });
}

Result cuStreamSynchronize(Handle stream) { return checkStream(__func__, stream); }

Result cuStreamQuery(Handle stream) { return checkStream(__func__, stream); }

Result cuStreamWaitEvent(Handle stream, Handle event, unsigned) {
  return callInContext(__func__, [&](Device& device) {
    device.checkStream(stream);
    device.events.at(event);
  });
}

Result cuEventCreate(Handle* event, unsigned flags) {
  constexpr unsigned kDisableTiming = 2;
  return callInContext(__func__, [&](Device& device) {
    output(event) = device.events.add({!(flags & kDisableTiming), false});
  });
}

Result cuEventDestroy_v2(Handle event) {
  return callInContext(__func__, [&](Device& device) { device.events.remove(event); });
}

Result cuEventRecord(Handle event, Handle stream) {
  return callInContext(__func__, [&](Device& device) {
    device.checkStream(stream);
    device.events.at(event).isRecorded = true;
  });
}

Result cuEventSynchronize(Handle event) { return checkEvent(__func__, event); }

Result cuEventQuery(Handle event) { return checkEvent(__func__, event); }

// Always zero, so that nobody can mistake the emulator's speed for a GPU's.
Result cuEventElapsedTime(float* milliseconds, Handle start, Handle end) {
  return callInContext(__func__, [&](Device& device) {
    for (const Event& event : {device.events.at(start), device.events.at(end)}) {
      if (!event.hasTiming || !event.isRecorded) {
        throw Fault(Result::InvalidHandle, "an event has no timing or was never recorded");
      }
    }
    output(milliseconds) = 0;
  });
}

}  // extern "C"
}  // namespace emulator
