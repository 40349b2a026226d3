#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>
// It defines everyday words as macros, so it comes last.
#include <X11/Xlib.h>

int main(int count, char** arguments) {
  XInitThreads();
  // As in a host. Without a window manager, JUCE sets properties that do not exist.
  XSetErrorHandler([](Display* /*display*/, XErrorEvent* /*error*/) { return 0; });
  return doctest::Context(count, arguments).run();
}
