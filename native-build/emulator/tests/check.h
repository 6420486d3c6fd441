// A small test registry. The emulator reads its settings once and some faults are sticky, so
// test-emulator runs each test in a process of its own, under with-emulated-gpu.
#pragma once

#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace tests {

struct Test {
  std::string name;
  std::string settings;  // NAME=VALUE words, without the prefix POINTLAW_EMULATOR_.
  std::string fault;     // An extended regular expression for its report; empty if there is none.
  void (*body)();
};

inline std::vector<Test>& allTests() {
  static std::vector<Test> all;
  return all;
}

template <class T>
std::ostream& operator<<(std::ostream& stream, const std::vector<T>& values) {
  for (const T& value : values) stream << value << ' ';
  return stream;
}

template <class Actual, class Expected>
void checkEqual(const Actual& actual, const Expected& expected, const char* what, int line) {
  if (actual == static_cast<Actual>(expected)) return;
  std::ostringstream message;
  message.precision(17);
  message << "line " << line << ": " << what << " is " << actual << ", not " << expected;
  throw std::runtime_error(message.str());
}

}  // namespace tests

#define EMULATOR_TEST(name, settings, fault)                               \
  static void name();                                                      \
  [[maybe_unused]] static const bool name##IsRegistered =                  \
      (tests::allTests().push_back({#name, settings, fault, name}), true); \
  static void name()

#define TEST(name) EMULATOR_TEST(name, "", "")
#define TEST_WITH(name, settings) EMULATOR_TEST(name, settings, "")
#define FAULT_TEST(name, fault) EMULATOR_TEST(name, "", fault)

#define CHECK_EQUAL(actual, ...) tests::checkEqual(actual, __VA_ARGS__, #actual, __LINE__)
#define CHECK(condition) CHECK_EQUAL(bool(condition), true)
#define CHECK_OK(call) CHECK_EQUAL(call, 0)
