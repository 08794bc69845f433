/*
 * Makes a nanoCLR method handler from an ordinary function: `handler<function>` takes the managed
 * arguments that the function's parameters call for, and passes on its result or exception.
 * A null array throws NullReferenceException before the function runs.
 */
#ifndef NP_NANOCLR_MARSHAL_H
#define NP_NANOCLR_MARSHAL_H

#include <nanoCLR_Interop.h>

namespace nanopitch
{

/* The collector moves arrays between calls, so no pointer into one may outlive the call. */
using Bytes = CLR_RT_TypedArray_UINT8;
using Ints = CLR_RT_TypedArray_INT32;

struct Exception {
    HRESULT code;
};
constexpr Exception argument_exception{CLR_E_INVALID_PARAMETER};
constexpr Exception argument_out_of_range_exception{CLR_E_OUT_OF_RANGE};
constexpr Exception invalid_operation_exception{CLR_E_INVALID_OPERATION};

struct VoidResult {
    HRESULT code = S_OK;

    VoidResult() = default;
    VoidResult(Exception exception) : code(exception.code)
    {
    }

    HRESULT deliver(CLR_RT_StackFrame & /*stack*/) const
    {
        return code;
    }
};

struct IntResult {
    HRESULT code = S_OK;
    int value = 0;

    IntResult(int returned) : value(returned)
    {
    }
    IntResult(Exception exception) : code(exception.code)
    {
    }

    HRESULT deliver(CLR_RT_StackFrame &stack) const
    {
        if (code == S_OK) {
            SetResult_INT32(stack, value);
        }
        return code;
    }
};

inline bool holds(Bytes bytes, int offset, int count)
{
    return offset >= 0 && count >= 0 &&
           static_cast<unsigned>(offset) + static_cast<unsigned>(count) <= bytes.GetSize();
}

inline HRESULT take_argument(CLR_RT_StackFrame &stack, unsigned index, int &value)
{
    return Interop_Marshal_INT32(stack, index, value);
}

inline HRESULT take_argument(CLR_RT_StackFrame &stack, unsigned index, bool &value)
{
    return Interop_Marshal_bool(stack, index, value);
}

inline HRESULT take_argument(CLR_RT_StackFrame &stack, unsigned index, Bytes &value)
{
    return Interop_Marshal_UINT8_ARRAY(stack, index, value);
}

inline HRESULT take_argument(CLR_RT_StackFrame &stack, unsigned index, Ints &value)
{
    return Interop_Marshal_INT32_ARRAY(stack, index, value);
}

/* The parameters that are still to be taken from the stack. */
template <typename... Types> struct Pending {
};

template <typename Result, typename... Types> Pending<Types...> parameters_of(Result (*)(Types...));

template <auto function, typename... Taken>
HRESULT call(CLR_RT_StackFrame &stack, Pending<> /*none*/, Taken... taken)
{
    return function(taken...).deliver(stack);
}

template <auto function, typename Next, typename... Rest, typename... Taken>
HRESULT call(CLR_RT_StackFrame &stack, Pending<Next, Rest...> /*pending*/, Taken... taken)
{
    Next next{};
    HRESULT code = take_argument(stack, sizeof...(Taken), next);
    return code == S_OK ? call<function>(stack, Pending<Rest...>{}, taken..., next) : code;
}

template <auto function> HRESULT handler(CLR_RT_StackFrame &stack)
{
    return call<function>(stack, decltype(parameters_of(function)){});
}

} // namespace nanopitch

#endif
