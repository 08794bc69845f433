/* Calls an entry of a binding's method table as the interpreter does. */
#ifndef NP_TEST_MANAGED_CALL_H
#define NP_TEST_MANAGED_CALL_H

#include <nanoCLR_Interop.h>

#include "check.h"

using ByteArray = std::vector<unsigned char>;
using IntArray = std::vector<int>;

class Extern
{
  public:
    Extern(const CLR_RT_NativeAssemblyData &assembly, size_t position) noexcept
        : handler(static_cast<const CLR_RT_MethodHandler *>(assembly.methods)[position])
    {
    }

    /* The result of a call that must not throw; empty for a void method. */
    template <typename... Arguments> std::optional<int> operator()(Arguments... arguments) const
    {
        CLR_RT_StackFrame stack{{arguments...}, {}};
        CHECK(handler(stack) == S_OK);
        return stack.result;
    }

    template <typename... Arguments> bool throws(HRESULT exception, Arguments... arguments) const
    {
        CLR_RT_StackFrame stack{{arguments...}, {}};
        return handler(stack) == exception && !stack.result;
    }

  private:
    CLR_RT_MethodHandler handler;
};

#endif
