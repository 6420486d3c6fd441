// Without arguments, lists the tests for test-emulator. With a name, runs that test.
#include <iostream>

#include "tests/check.h"

int main(int argc, char** argv) {
  for (const tests::Test& test : tests::allTests()) {
    if (argc == 1) {
      std::cout << test.name << ';' << test.settings << ';' << test.fault << '\n';
    } else if (test.name == argv[1]) {
      try {
        test.body();
        return 0;
      } catch (const std::exception& failure) {
        std::cerr << failure.what() << '\n';
        return 1;
      }
    }
  }
  return argc == 1 ? 0 : 1;
}
