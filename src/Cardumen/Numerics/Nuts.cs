namespace Cardumen.Numerics;

/// <summary>The no-U-turn sampler (Hoffman and Gelman 2014). Each chain has its own random stream, so the draws do not depend on the threads.</summary>
internal sealed record Nuts(int Chains = 4, int WarmUp = 500)
{
    /// <summary>
    /// The Hessian at the mode, of which the lower triangle is read. Its inverse is the metric, and spreads the chains' starts.
    /// Without one, or with one that is not positive definite, the metric is learnt in warm-up.
    /// </summary>
    public double[,]? Hessian { get; init; }

    /// <summary>Whether warm-up improves on the Hessian's metric: worth it for a skewed target of few parameters.</summary>
    public bool Refine { get; init; }

    /// <summary>The mean acceptance probability to which the step size is tuned. Higher means shorter steps and fewer divergences.</summary>
    public double Acceptance { get; init; } = 0.8;

    public int MaxDepth { get; init; } = 10;

    /// <summary>While this is false of the draws so far, the chains are run to twice their length, up to three times.</summary>
    public Func<Posterior, bool>? Enough { get; init; }

    /// <param name="objective">Called once for each chain, so that each may have its own buffers.</param>
    /// <param name="run">Its draws are those kept from each chain.</param>
    public Outcome<Posterior> Sample(Func<Objective> objective, double[] start, Resampling run)
    {
        if (!double.IsFinite(objective()(start, new double[start.Length]))) return Problem.NoResult("sampler-start");
        var curvature = Hessian is null ? null : Cholesky.Of(Hessian);
        var metric = curvature is null ? null : Metric.Inverting(curvature, start.Length);
        var (done, planned) = (0, Chains * (WarmUp + run.Draws));
        var each = run with { Draws = Chains, Progress = null };
        var chains = each.Run(random => new Chain(this, objective(), start, curvature, metric, random, Tick));
        for (var (length, doublings) = (run.Draws, 0); ; length *= 2, doublings++)
        {
            Parallel.ForEach(chains, new ParallelOptions { MaxDegreeOfParallelism = run.Threads, CancellationToken = run.Cancellation }, chain => chain.RunTo(length));
            var posterior = new Posterior([.. chains.Select(chain => chain.Draws.ToArray())], chains.Sum(chain => chain.Divergences), chains.Sum(chain => chain.Cut), chains.Sum(chain => chain.Steps));
            if (Enough is null || Enough(posterior) || doublings == 3) return posterior;
        }

        void Tick()
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (run.Progress is not null && Interlocked.Increment(ref done) is var count && count <= planned && (count % 50 == 0 || count == planned)) run.Progress.Report(count / (double)planned);
        }
    }

    private sealed class Chain
    {
        private readonly Trajectory trajectory;
        private readonly Action tick;
        private readonly double[] x;
        private Metric metric;
        private double stepSize = 1;

        public Chain(Nuts settings, Objective objective, double[] start, Cholesky? curvature, Metric? given, RandomStream random, Action tick)
        {
            (trajectory, this.tick) = (new(objective, start.Length, settings.MaxDepth, random), tick);
            (x, metric) = (Scatter(objective, start, curvature, random), given ?? Metric.Identity(start.Length));
            if (given is not null && !settings.Refine)
            {
                Tune(settings.WarmUp, settings.Acceptance);
                return;
            }

            // Find the bulk; learn the metric in windows that double; and settle the step size for the last metric.
            var (opening, closing) = (settings.WarmUp * 3 / 20, settings.WarmUp / 5);
            Tune(opening, settings.Acceptance);
            for (int left = settings.WarmUp - opening - closing, window = given is null ? 25 : 50, count = 0; left >= 10; left -= window, window *= 2, count++)
            {
                if (left < 3 * window) window = left;
                metric = metric.Learn(Tune(window, settings.Acceptance), afresh: given is null && count == 0);
            }
            Tune(closing, settings.Acceptance);
        }

        public List<double[]> Draws { get; } = [];

        public int Divergences { get; private set; }

        public int Cut { get; private set; }

        public long Steps { get; private set; }

        public void RunTo(int length)
        {
            while (Draws.Count < length)
            {
                var move = trajectory.Advance(x, metric, stepSize);
                (Divergences, Cut, Steps) = (Divergences + (move.Diverged ? 1 : 0), Cut + (move.Cut ? 1 : 0), Steps + move.Steps);
                Draws.Add([.. x]);
                tick();
            }
        }

        /// <summary>A start of the chain's own, so that R-hat can tell when chains have not met. It is drawn in until it is no deep outlier.</summary>
        private static double[] Scatter(Objective objective, double[] start, Cholesky? curvature, RandomStream random)
        {
            var gradient = new double[start.Length];
            var ceiling = objective(start, gradient) + (2 * start.Length) + 10;
            var offset = curvature?.Draw(random) ?? Array.ConvertAll(start, _ => random.Normal());
            for (var share = 1.0; share > 1e-6; share /= 2)
            {
                double[] point = [.. start];
                Spans.AddScaled(point, share, offset);
                if (objective(point, gradient) is var value && double.IsFinite(value) && value < ceiling) return point;
            }
            return [.. start];
        }

        /// <summary>Moves the chain while tuning its step size by dual averaging (Hoffman and Gelman 2014, algorithms 4 and 5).</summary>
        private List<double[]> Tune(int moves, double target)
        {
            var grow = trajectory.Try(x, metric, stepSize) > 0.5;
            for (var i = 0; i < 50 && trajectory.Try(x, metric, stepSize) > 0.5 == grow; i++) stepSize *= grow ? 2 : 0.5;

            var visited = new List<double[]>(moves);
            var (centre, shortfall, logAverage) = (Math.Log(10 * stepSize), 0.0, Math.Log(stepSize));
            for (var t = 1; t <= moves; t++)
            {
                shortfall += (target - trajectory.Advance(x, metric, stepSize).Acceptance - shortfall) / (t + 10);
                stepSize = Math.Exp(centre - (Math.Sqrt(t) / 0.05 * shortfall));
                logAverage += (Math.Log(stepSize) - logAverage) * Math.Pow(t, -0.75);
                visited.Add([.. x]);
                tick();
            }
            stepSize = Math.Exp(logAverage);
            return visited;
        }
    }
}
