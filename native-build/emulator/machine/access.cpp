#include "machine/access.h"

#include "base/error.h"

namespace emulator {

std::string Access::describe() const {
  const char* verb = use == Use::Read ? "read" : use == Use::Write ? "write" : "atomic update";
  return text(verb, " of ", size, " bytes");
}

void Access::failStray() const {
  throw Fault(Result::IllegalAddress,
              text("out-of-bounds ", describe(), " at 0x", std::hex, address,
                   ", which is no live memory of the right space"));
}

void Access::failMisaligned() const {
  throw Fault(Result::MisalignedAddress,
              text("misaligned ", describe(), " at 0x", std::hex, address));
}

void Access::failOutside(const std::string& object, uint64_t offset, uint64_t limit) const {
  throw Fault(Result::IllegalAddress,
              text("out-of-bounds ", describe(), " at offset ", int64_t(offset), " of ", object,
                   " (", limit, " bytes)"));
}

void Access::failUnwritten(const std::string& object, uint64_t offset) const {
  throw Fault(Result::LaunchFailed,
              text(describe(), " meets unwritten memory at offset ", offset, " of ", object));
}

}  // namespace emulator
