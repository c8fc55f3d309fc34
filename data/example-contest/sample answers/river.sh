#!/bin/sh
printf "3 a\n4 f\n2 a\n5\n"
