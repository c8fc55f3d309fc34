// Compiled with one problem's folder on the include path, and with one set's sources.
#include "input.h"

int main(int argc, char **argv) { return SolutionSet<Input>::run(argc, argv); }
