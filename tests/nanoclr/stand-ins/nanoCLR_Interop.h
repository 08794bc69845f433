/* Stands in for the part of nanoCLR that the binding uses, with a stack that a test can fill. */
#ifndef NP_TEST_NANOCLR_INTEROP_H
#define NP_TEST_NANOCLR_INTEROP_H

#include <cstddef>
#include <cstring>
#include <optional>
#include <variant>
#include <vector>

using HRESULT = int;
enum : HRESULT {
    S_OK = 0,
    CLR_E_WRONG_TYPE = -1,
    CLR_E_NULL_REFERENCE = -2,
    CLR_E_INVALID_PARAMETER = -3,
    CLR_E_OUT_OF_RANGE = -4,
    CLR_E_INVALID_OPERATION = -5,
};

template <typename Element> struct ManagedArray {
    std::vector<Element> *elements = nullptr;

    unsigned GetSize() const
    {
        return static_cast<unsigned>(elements->size());
    }

    Element *GetBuffer() const
    {
        return elements->data();
    }
};
using CLR_RT_TypedArray_UINT8 = ManagedArray<unsigned char>;
using CLR_RT_TypedArray_INT32 = ManagedArray<int>;

using Argument =
    std::variant<std::nullptr_t, int, bool, std::vector<unsigned char> *, std::vector<int> *>;

struct CLR_RT_StackFrame {
    std::vector<Argument> arguments;
    std::optional<int> result;
};

using CLR_RT_MethodHandler = HRESULT (*)(CLR_RT_StackFrame &);

struct CLR_RT_NativeAssemblyData {
    const char *name;
    unsigned checksum;
    const void *methods;
    unsigned short version[4];
};

template <typename Value>
HRESULT read_argument(const CLR_RT_StackFrame &stack, unsigned index, Value &value)
{
    const Argument &argument = stack.arguments.at(index);
    if (const Value *held = std::get_if<Value>(&argument)) {
        value = *held;
        return S_OK;
    }
    return std::holds_alternative<std::nullptr_t>(argument) ? CLR_E_NULL_REFERENCE
                                                            : CLR_E_WRONG_TYPE;
}

template <typename Element>
HRESULT read_array(const CLR_RT_StackFrame &stack, unsigned index, ManagedArray<Element> &array)
{
    return read_argument(stack, index, array.elements);
}

constexpr auto Interop_Marshal_INT32 = read_argument<int>;
constexpr auto Interop_Marshal_bool = read_argument<bool>;
constexpr auto Interop_Marshal_UINT8_ARRAY = read_array<unsigned char>;
constexpr auto Interop_Marshal_INT32_ARRAY = read_array<int>;

inline void SetResult_INT32(CLR_RT_StackFrame &stack, int value)
{
    stack.result = value;
}

/* As on an ESP32: a mark for the platform, zeros, and the MAC address. */
inline void ConfigurationManager_GetSystemSerialNumber(char *serial, size_t bytes)
{
    const unsigned char mac[] = {0x24, 0x6F, 0x28, 0xA1, 0xB2, 0xC4};
    memset(serial, 0, bytes);
    memcpy(serial + bytes - sizeof mac, mac, sizeof mac);
    serial[0] = 1;
}

#endif
