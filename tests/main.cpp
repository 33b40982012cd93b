// Where Catch2 comes as one header, with no library that has its `main`, it is compiled here.
#if !KMACHINE_CATCH2_IS_COMPILED
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif
