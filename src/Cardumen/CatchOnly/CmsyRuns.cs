using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cardumen.Numerics;

namespace Cardumen.CatchOnly;

/// <summary>The terms of a pass of the search.</summary>
/// <param name="Catch">What each year's step removes, in the unit of K.</param>
/// <param name="Allowed">The depletion that a run must have in each year, one more than there are steps.</param>
/// <param name="Depensation">The depletion below which production falls in proportion.</param>
internal sealed record CmsyPass(double[] Catch, Interval[] Allowed, double[] Starts, int Repeats, double ProcessError, double CatchCv, double Depensation);

/// <summary>
/// Runs a pair of r and K from every start, in every repeat, side by side in vectors:
/// x' = x + g·r·x·(1 − x)·exp(e) − (C/K)·exp(z), with x = B/K and g = min(1, x/depensation).
/// The lognormal errors are drawn once, and each year reads a stretch of them from a random place, so that a step
/// costs no random number or exponential. No lane depends on another, and so the results do not depend on the vectors' width.
/// </summary>
internal sealed class CmsyRuns
{
    private const int PoolBits = 12;
    private const int PoolSize = 1 << PoolBits;

    private readonly float[] catches, lowest, highest, starts, startErrors, processErrors, catchErrors;
    private readonly int repeats, lanes;
    private readonly float steepness;

    public CmsyRuns(CmsyPass pass, RandomStream random)
    {
        (catches, starts, repeats, steepness) = (Floats(pass.Catch), Floats(pass.Starts), pass.Repeats, (float)Math.Min(1e30, 1 / pass.Depensation));
        (lowest, highest) = (Array.ConvertAll(pass.Allowed, range => Math.Max((float)range.From, 1e-6f)), Array.ConvertAll(pass.Allowed, range => (float)range.To));
        lanes = ((starts.Length * repeats) + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        (startErrors, processErrors, catchErrors) = (Pool(0.1 * pass.ProcessError), Pool(pass.ProcessError), Pool(Production.AbundanceIndex.LogErrorOf(pass.CatchCv)));

        static float[] Floats(double[] values) => Array.ConvertAll(values, value => (float)value);

        // Centred and scaled exactly, so that the pool's own sampling error does not lean every run one way.
        float[] Pool(double sd)
        {
            var (normals, pool, sum, squares) = (new double[PoolSize], new float[PoolSize + lanes], 0.0, 0.0);
            for (var i = 0; i < PoolSize; i++) (sum, squares) = (sum + (normals[i] = random.Normal()), squares + (normals[i] * normals[i]));
            var (mean, scale) = (sum / PoolSize, sd / Math.Sqrt((squares / PoolSize) - Math.Pow(sum / PoolSize, 2)));
            for (var i = 0; i < pool.Length; i++) pool[i] = MathF.Exp((float)(scale * (normals[i % PoolSize] - mean)));
            return pool;
        }
    }

    /// <summary>Room for every run's depletion, by year and then lane.</summary>
    public float[] NewPaths() => new float[lowest.Length * lanes];

    public float Depletion(float[] paths, int year, int lane) => paths[(year * lanes) + lane];

    /// <summary>The same noise gives the same runs, so that they need not be stored.</summary>
    /// <param name="kept">Gets the lane of each start's last viable repeat.</param>
    /// <returns>How many starts have one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(double r, double k, ulong noise, float[] paths, Span<int> kept)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(paths.Length, lowest.Length * lanes);
        var from = (int)(Next(ref noise) >> (64 - PoolBits));
        for (var start = 0; start < starts.Length; start++)
        {
            var depletion = starts[start] * startErrors[from + start];
            if (depletion < lowest[0] || depletion > highest[0]) depletion = 0;
            for (var repeat = 0; repeat < repeats; repeat++) paths[(repeat * starts.Length) + start] = depletion;
        }

        ref var path = ref MemoryMarshal.GetArrayDataReference(paths);
        var (rate, slope, width, perK) = (new Vector<float>((float)r), new Vector<float>(steepness), (nuint)lanes, (float)(1 / k));
        for (var t = 0; t < catches.Length; t++, path = ref Unsafe.Add(ref path, width))
        {
            var bits = Next(ref noise);
            ref var process = ref processErrors[bits >> (64 - PoolBits)];
            ref var reporting = ref catchErrors[(bits >> (64 - (2 * PoolBits))) % PoolSize];
            var (removed, low, high, alive) = (new Vector<float>(catches[t] * perK), new Vector<float>(lowest[t + 1]), new Vector<float>(highest[t + 1]), Vector<int>.Zero);
            for (nuint lane = 0; lane < width; lane += (nuint)Vector<float>.Count)
            {
                var x = Vector.LoadUnsafe(ref path, lane);
                var growth = rate * Vector.LoadUnsafe(ref process, lane) * Vector.MinNative(Vector<float>.One, slope * x) * Production.SurplusProduction.SchaeferGrowth(x);
                var next = x - (removed * Vector.LoadUnsafe(ref reporting, lane)) + growth;
                // A run that fails is set to zero, where it stays.
                var viable = Vector.GreaterThanOrEqual(next, low) & Vector.LessThanOrEqual(next, high);
                Vector.AsVectorSingle(Vector.AsVectorInt32(next) & viable).StoreUnsafe(ref path, lane + width);
                alive |= viable;
            }
            if (alive == Vector<int>.Zero) return 0;
        }

        var count = 0;
        for (var start = 0; start < starts.Length; start++)
        {
            var found = -1;
            for (var lane = start; lane < repeats * starts.Length; lane += starts.Length) found = Unsafe.Add(ref path, lane) > 0 ? lane : found;
            kept[count] = found;
            count += found >= 0 ? 1 : 0;
        }
        return count;
    }

    /// <summary>Knuth's 64-bit congruential generator, of which only the high bits are used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Next(ref ulong state) => state = unchecked((state * 6364136223846793005) + 1442695040888963407);
}
