using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cardumen.Numerics;

/// <summary>Vector kernels. Each is compiled optimised at its first call, since a short fit ends before the runtime would get round to it.</summary>
internal static class Spans
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(a), right = MemoryMarshal.Cast<double, Vector<double>>(b[..a.Length]);
        var (even, odd, k) = (Vector<double>.Zero, Vector<double>.Zero, 0);
        for (; k + 1 < left.Length; k += 2) (even, odd) = (even + (left[k] * right[k]), odd + (left[k + 1] * right[k + 1]));
        var sum = Vector.Sum(even + odd);
        for (k *= Vector<double>.Count; k < a.Length; k++) sum += a[k] * b[k];
        return sum;
    }

    /// <summary>target += factor·values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> values)
    {
        var to = MemoryMarshal.Cast<double, Vector<double>>(target);
        var from = MemoryMarshal.Cast<double, Vector<double>>(values[..target.Length]);
        for (var k = 0; k < to.Length; k++) to[k] += factor * from[k];
        for (var k = to.Length * Vector<double>.Count; k < target.Length; k++) target[k] += factor * values[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var vector in vectors) vector = Vector.Exp(vector);
        foreach (ref var value in values[(vectors.Length * Vector<double>.Count)..]) value = Math.Exp(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(Span<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref var vector in vectors) vector = Vector.Log(vector);
        foreach (ref var value in values[(vectors.Length * Vector<double>.Count)..]) value = Math.Log(value);
    }

    public static double Largest(ReadOnlySpan<double> values)
    {
        var most = 0.0;
        foreach (var value in values) most = Math.Max(most, Math.Abs(value));
        return most;
    }
}
