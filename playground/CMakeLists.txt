# A native build only compiles this, so that clang-tidy sees it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  add_executable(engine ${sources})
  target_link_options(engine PRIVATE --no-entry -sMODULARIZE -sENVIRONMENT=worker -sFILESYSTEM=0
    -sEXPORTED_FUNCTIONS=_malloc,_free,_kmachine_answer -sEXPORTED_RUNTIME_METHODS=ccall,addFunction
    -sALLOW_TABLE_GROWTH -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=16MB -sINITIAL_MEMORY=32MB)
else()
  add_library(engine OBJECT EXCLUDE_FROM_ALL ${sources})
endif()
kmachine_expose(engine playground)
kmachine_compile_as_one(engine)
target_link_libraries(engine PRIVATE ${kmachine_libraries})
