// Catch2 2 is one header, which is compiled here. Catch2 3 is a library that has its own `main`.
#if KMACHINE_CATCH2_MAJOR == 2
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif
