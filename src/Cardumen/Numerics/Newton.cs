namespace Cardumen.Numerics;

/// <summary>
/// Minimises a smooth objective of many parameters. The Hessian, by differences of the exact gradient, costs as much as a hundred
/// steps, so each one serves as the first matrix of a run of limited-memory BFGS steps (Nocedal and Wright 2006, 7.2).
/// </summary>
/// <param name="objectives">Makes an objective for one thread.</param>
/// <param name="work">The threads and the cancellation.</param>
internal sealed class Newton(Func<Objective> objectives, Resampling work)
{
    private const int Rounds = 25;
    private const int StepsPerRound = 60;
    private const int Memory = 20;

    /// <summary>Parameters are logarithms, so a longer step leaves the region that the Hessian describes.</summary>
    private const double LongestStep = 1.5;

    private readonly Objective objective = objectives();

    /// <summary>The best point found, and whether the search settled there.</summary>
    /// <param name="tolerance">Of gᵀ·H⁻¹·g, twice the fall that is still to be had.</param>
    public (double[] Point, bool Settled) Minimise(double[] start, double tolerance)
    {
        var (point, ridge) = (At(start), 0.0);
        for (var round = 0; round < Rounds && start.Length > 0; round++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var (hessian, factor) = (Slopes(point.X, start.Length, point.Gradient), (Cholesky?)null);
            for (ridge = ridge > 1e-2 ? ridge / 1000 : 1e-6; double.IsFinite(point.Value) && ridge < 1e12 && (factor = Cholesky.Of(hessian, ridge)) is null;) ridge = Math.Max(0.1, 10 * ridge);
            if (factor is null) return (point.X, false);
            var before = point.Value;
            (point, var settled) = Descend(point, factor, tolerance);
            // A damped matrix understates what is left, so its word counts only when nothing more is gained.
            if ((settled && ridge < 1e-2) || before - point.Value < tolerance) return (point.X, true);
        }
        return (point.X, start.Length == 0);
    }

    /// <summary>Full Newton steps, which gain digits after the objective has stopped showing them.</summary>
    public double[] Polish(double[] x, Cholesky hessian)
    {
        var point = At(x);
        for (var i = 0; i < 3; i++)
        {
            var next = At(Moved(point.X, -1, hessian.Solve(point.Gradient)));
            if (!(Spans.Largest(next.Gradient) < Spans.Largest(point.Gradient) && next.Value < point.Value + 1e-8)) break;
            point = next;
        }
        return point.X;
    }

    /// <summary>For each parameter, the slope of all that the objective writes: its gradient, then any further outputs.</summary>
    /// <param name="here">The outputs at x, for one-sided differences; they are central without it.</param>
    public double[][] Slopes(double[] x, int outputs, double[]? here = null)
    {
        var (rows, h) = (new double[x.Length][], here is null ? 1e-5 : 1e-7);
        var threads = x.Length < 200 ? 1 : work.Threads;
        if (threads == 1) Fill(0);
        else Parallel.For(0, threads, new ParallelOptions { CancellationToken = work.Cancellation }, Fill);
        return rows;

        void Fill(int thread)
        {
            var (function, moved, behind) = (thread == 0 ? objective : objectives(), (double[])x.Clone(), here ?? new double[outputs]);
            for (var i = thread; i < x.Length; i += threads)
            {
                var row = rows[i] = new double[outputs];
                moved[i] = x[i] + h;
                function(moved, row);
                moved[i] = x[i] - h;
                if (here is null) function(moved, behind);
                moved[i] = x[i];
                var scale = 1 / (here is null ? 2 * h : h);
                for (var j = 0; j < row.Length; j++) row[j] = (row[j] - behind[j]) * scale;
            }
        }
    }

    private static double[] Moved(double[] from, double length, double[] direction)
    {
        var to = (double[])from.Clone();
        Spans.AddScaled(to, length, direction);
        return to;
    }

    /// <summary>The two-loop recursion. H₀⁻¹ is linear, so its products with past gradients are kept and each step needs one solve.</summary>
    private static double[] Direction(double[] gradient, double[] solved, List<Pair> pairs)
    {
        var (rest, direction, weights) = ((double[])gradient.Clone(), (double[])solved.Clone(), new double[pairs.Count]);
        for (var k = pairs.Count - 1; k >= 0; k--)
        {
            weights[k] = Spans.Dot(pairs[k].Step, rest) / pairs[k].Curvature;
            Spans.AddScaled(rest, -weights[k], pairs[k].Change);
            Spans.AddScaled(direction, -weights[k], pairs[k].Solved);
        }
        if (pairs is [.., var last]) Spans.AddScaled(direction, (last.Curvature / Spans.Dot(last.Change, last.Solved)) - 1, direction);
        for (var k = 0; k < pairs.Count; k++) Spans.AddScaled(direction, weights[k] - (Spans.Dot(pairs[k].Change, direction) / pairs[k].Curvature), pairs[k].Step);
        return direction;
    }

    private Point At(double[] x)
    {
        var gradient = new double[x.Length];
        var value = objective(x, gradient);
        return new(x, double.IsFinite(value + Spans.Dot(gradient, gradient)) ? value : double.PositiveInfinity, gradient);
    }

    private (Point Best, bool Settled) Descend(Point point, Cholesky hessian, double tolerance)
    {
        var (pairs, solved) = (new List<Pair>(), hessian.Solve(point.Gradient));
        for (var step = 0; step < StepsPerRound; step++)
        {
            var direction = Direction(point.Gradient, solved, pairs);
            var slope = Spans.Dot(point.Gradient, direction);
            if (Math.Max(slope, Spans.Dot(point.Gradient, solved)) < tolerance) return (point, true);
            if (Search(point, direction, slope) is not { } next) break;
            var nextSolved = hessian.Solve(next.Gradient);
            var pair = new Pair(Moved(next.X, -1, point.X), Moved(next.Gradient, -1, point.Gradient), Moved(nextSolved, -1, solved));
            if (pair.Curvature > 0) pairs.Add(pair);
            if (pairs.Count > Memory) pairs.RemoveAt(0);
            (point, solved) = (next, nextSolved);
        }
        return (point, false);
    }

    /// <summary>Backtracks to Armijo's condition, by the parabola through what is known.</summary>
    private Point? Search(Point from, double[] direction, double slope)
    {
        var length = Math.Min(1, LongestStep / Spans.Largest(direction));
        for (var i = 0; i < 20 && slope > 0; i++)
        {
            var to = At(Moved(from.X, -length, direction));
            if (to.Value <= from.Value - (1e-4 * length * slope)) return to;
            length *= Math.Clamp(slope * length / (2 * (to.Value - from.Value + (slope * length))), 0.1, 0.5);
        }
        return null;
    }

    private sealed record Point(double[] X, double Value, double[] Gradient);

    /// <summary>A step, the change in the gradient over it, and H₀⁻¹ times that change.</summary>
    private sealed record Pair(double[] Step, double[] Change, double[] Solved)
    {
        public double Curvature { get; } = Spans.Dot(Step, Change);
    }
}
