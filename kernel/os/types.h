#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef unsigned char uint8;
typedef unsigned int uint32;
typedef unsigned long uint64;
typedef long int64;
