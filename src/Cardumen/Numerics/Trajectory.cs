using System.Runtime.CompilerServices;

namespace Cardumen.Numerics;

/// <summary>One move of a chain: its mean acceptance probability, its leapfrog steps, and whether it diverged or ran out of doublings.</summary>
internal readonly record struct Move(double Acceptance, int Steps, bool Diverged, bool Cut);

/// <summary>
/// A Hamiltonian path that doubles until it turns back (Hoffman and Gelman 2014), with the next point drawn from all of its
/// points by their densities (Betancourt 2017). All its buffers are made once.
/// </summary>
internal sealed class Trajectory(Objective objective, int size, int maxDepth, RandomStream random)
{
    /// <summary>The rise in energy past which the integration has broken down.</summary>
    private const double Divergence = 1000;

    private readonly Particle[] ends = [new(size), new(size)];
    private readonly Tree[] spare = [.. Enumerable.Range(0, maxDepth + 1).Select(_ => new Tree(size))];
    private readonly Tree whole = new(size);
    private Metric metric = null!;
    private double energy, acceptance;
    private int steps;
    private bool diverged;

    /// <summary>Replaces <paramref name="x"/> with the chain's next point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move Advance(double[] x, Metric with, double stepSize)
    {
        Launch(x, with);
        ends[1].Copy(ends[0]);
        whole.Set(ends[0], 0);
        var (depth, side, open) = (0, 0, true);
        for (; open && depth < maxDepth; depth++)
        {
            var next = random.Next(2);
            if (next != side) whole.Reverse();
            side = next;
            var added = spare[maxDepth];
            // The new half is favoured over the old, which carries the chain further.
            open = Build(added, depth, ends[side], side == 0 ? stepSize : -stepSize) && whole.Join(added, random.NextDouble() * whole.Weight < added.Weight);
        }
        whole.Chosen.CopyTo(x, 0);
        return new(acceptance / steps, steps, diverged, open);
    }

    /// <summary>The acceptance probability of one leapfrog step, by which a first step size is found.</summary>
    public double Try(double[] x, Metric with, double stepSize)
    {
        Launch(x, with);
        Build(whole, 0, ends[0], stepSize);
        return acceptance;
    }

    private void Launch(double[] x, Metric with)
    {
        (metric, acceptance, steps, diverged) = (with, 0, 0, false);
        var start = ends[0];
        x.CopyTo(start.Position, 0);
        metric.Momentum(random).CopyTo(start.Momentum, 0);
        metric.Multiply(start.Momentum, start.Velocity);
        energy = objective(start.Position, start.Gradient) + (Spans.Dot(start.Momentum, start.Velocity) / 2);
        metric.Multiply(start.Gradient, start.Pull);
    }

    /// <summary>Fills the tree with 2^depth steps onward from the end; false if they diverge or turn back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Build(Tree tree, int depth, Particle end, double step)
    {
        if (depth > 0)
        {
            var second = spare[depth - 1];
            return Build(tree, depth - 1, end, step) && Build(second, depth - 1, end, step)
                && tree.Join(second, random.NextDouble() * (tree.Weight + second.Weight) < second.Weight);
        }

        steps++;
        end.Kick(step / 2);
        Spans.AddScaled(end.Position, step, end.Velocity);
        var potential = objective(end.Position, end.Gradient);
        metric.Multiply(end.Gradient, end.Pull);
        end.Kick(step / 2);
        var rise = potential + (Spans.Dot(end.Momentum, end.Velocity) / 2) - energy;
        diverged = !(double.IsFinite(rise) && rise < Divergence);
        if (diverged) return false;
        tree.Set(end, rise);
        acceptance += Math.Min(1, tree.Weight);
        return true;
    }

    /// <summary>An end of the path. Velocity is Σ·momentum and pull is Σ·gradient, so that a step takes one product.</summary>
    private sealed class Particle(int size)
    {
        public readonly double[] Position = new double[size], Momentum = new double[size], Velocity = new double[size], Gradient = new double[size], Pull = new double[size];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Kick(double time)
        {
            Spans.AddScaled(Momentum, -time, Gradient);
            Spans.AddScaled(Velocity, -time, Pull);
        }

        public void Copy(Particle other)
        {
            other.Position.CopyTo(Position, 0);
            other.Momentum.CopyTo(Momentum, 0);
            other.Velocity.CopyTo(Velocity, 0);
            other.Gradient.CopyTo(Gradient, 0);
            other.Pull.CopyTo(Pull, 0);
        }
    }

    /// <summary>A stretch of the path: its ends, its summed momentum, its summed density relative to the start, and the point drawn from it.</summary>
    private sealed class Tree(int size)
    {
        private readonly double[] total = new double[size];
        private (double[] Momentum, double[] Velocity) first = (new double[size], new double[size]), last = (new double[size], new double[size]);

        public double[] Chosen { get; private set; } = new double[size];

        public double Weight { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Set(Particle point, double rise)
        {
            point.Position.AsSpan().CopyTo(Chosen);
            point.Momentum.AsSpan().CopyTo(total);
            point.Momentum.AsSpan().CopyTo(first.Momentum);
            point.Momentum.AsSpan().CopyTo(last.Momentum);
            point.Velocity.AsSpan().CopyTo(first.Velocity);
            point.Velocity.AsSpan().CopyTo(last.Velocity);
            // Far from the bulk, early in warm-up, the energy can fall by more than a double can hold as a weight.
            Weight = Math.Exp(Math.Min(-rise, 600));
        }

        public void Reverse() => (first, last) = (last, first);

        /// <summary>Appends the next stretch, whose buffers it may take; false if the whole turns back, or either half with the other's nearest point.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Join(Tree next, bool chooseNext)
        {
            var onward = Onward(first.Velocity, next.last.Velocity, total, next.total)
                && Onward(first.Velocity, next.first.Velocity, total, next.first.Momentum)
                && Onward(last.Velocity, next.last.Velocity, last.Momentum, next.total);
            if (chooseNext) (Chosen, next.Chosen) = (next.Chosen, Chosen);
            (last, next.last) = (next.last, last);
            Spans.AddScaled(total, 1, next.total);
            Weight += next.Weight;
            return onward;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Onward(double[] from, double[] to, double[] some, double[] rest) =>
            Spans.Dot(from, some) + Spans.Dot(from, rest) > 0 && Spans.Dot(to, some) + Spans.Dot(to, rest) > 0;
    }
}
