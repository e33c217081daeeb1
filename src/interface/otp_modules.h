/* The names that OTP's modules have, whether or not this installation has them. Private to this
 * folder.
 *
 * Distributions split OTP into packages, and each release adds some modules and removes others. So
 * a module that is missing here may be present where the code runs. */
#ifndef SOFTCHECK_INTERFACE_OTP_MODULES_H
#define SOFTCHECK_INTERFACE_OTP_MODULES_H

#include <stdbool.h>

bool otp_may_have_module(const char *name);

#endif
