// __builtin_cpu_supports reads this. Apple's compiler brings it along, and Zig does not.
__attribute__((visibility("hidden"))) unsigned __cpu_model[4] = {0};
