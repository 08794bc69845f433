using System.Runtime.InteropServices;
using TorchSharp;

namespace NanoPitch.Training.Network;

/// <summary>A matrix of floats, row after row, that stays at one aligned address.</summary>
internal sealed unsafe class Block
{
    private const int AlignmentBytes = 64;

    private readonly float[] _memory;

    public Block(int rows, int columns)
    {
        (Rows, Columns) = (rows, columns);

        // The slack at the end may be read, as zeros.
        _memory = GC.AllocateArray<float>(rows * columns + 2 * AlignmentBytes, pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0);
        Start = (float*)((address + AlignmentBytes - 1) & -AlignmentBytes);
    }

    public int Rows { get; }

    public int Columns { get; }

    public float* Start { get; }

    public Span<float> All => new(Start, Rows * Columns);

    public float* this[int row] => Start + row * Columns;

    public Span<float> Row(int row) => All.Slice(row * Columns, Columns);

    public torch.Tensor ToTensor() => torch.tensor(All.ToArray(), [Rows, Columns]);
}
