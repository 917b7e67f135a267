using System.Runtime.CompilerServices;

namespace Cardumen.Production;

/// <summary>
/// The state-space model's negative log posterior, with a hand-written adjoint. With u = ln(B/K):
/// u(t+1) ~ N(f, σ), f = u + ln(1 + r·(1 − e^((m−1)u))/(m − 1) − C/B), and ln I ~ N(ln qK + u, τ).
/// </summary>
/// <remarks>
/// Sampling the states makes a funnel with σ; sampling the process errors lets one early error crash the whole path. So each state is written as
/// a standard deviate z about its mean given the year before and the indices still to come, as if the stock were a random walk:
/// u(t) = d·(u(t−1) + σ²·H) + σ·√d·z, with d = 1/(1 + σ²·Λ), where Λ and H are a backward information filter's precision and weighted sum.
/// This is an exact change of variables, whose Jacobian is included; the random walk only makes the deviates nearly independent.
/// </remarks>
internal sealed class StateSpaceDensity
{
    // The parameters, all logarithms: these four; the shape, if free; qK and τ of each index. Then deviates: the states, and the uncertain catches.
    private const int Fmsy = 0, Msy = 1, Initial = 2, Process = 3, Shape = 4;

    /// <summary>The error of an interpolated catch, as a standard deviation of its logarithm.</summary>
    private const double GuessError = 0.5;

    /// <summary>Past this share of the stock and its growth, a catch is penalised, and what is left shrinks without reaching zero.</summary>
    public const double MostTaken = 0.6;

    private readonly ProductionPriors priors;
    private readonly ObservedIndex[] values;
    private readonly double[] given, reported, caught, weights, indexVariance, indexLevel;
    private readonly (int Year, double Sd)[] uncertain;
    private readonly (int Year, double Step)[] catchSteps;
    private readonly State[] states;
    private readonly int firstIndex, firstState, firstCatch;
    private readonly double unit;
    private double r, shape, logK;

    public StateSpaceDensity(IndexedCatch data, ProductionPriors priors)
    {
        (given, unit) = (data.Catch, data.Catch.Max());
        this.priors = priors with { Msy = Scaled(priors.Msy), K = priors.K is null ? null : Scaled(priors.K) };
        reported = Array.ConvertAll(given, one => Rounded(one / unit));
        caught = [.. reported];
        indexLevel = [.. data.Values.GroupBy(value => value.Index).Select(index => index.Average(value => value.Log))];
        values = [.. data.Values.Select(value => value with { Log = Math.Round(value.Log - indexLevel[value.Index], 7) })];
        uncertain = [.. data.Series.Years.Select((year, t) => (Year: t, Sd: data.Guessed.Contains(year) ? GuessError : priors.CatchError)).Where(year => year.Sd > 0 && reported[year.Year] > 0)];
        // While a fishery is starting, its catches follow the fleet and not the stock.
        var developed = Array.FindIndex(reported, share => share >= 1 / 3.0);
        catchSteps = [.. Enumerable.Range(0, reported.Length).Where(t => t > developed && Known(t) && Known(t - 1)).Select(t => (t, Math.Log(reported[t] / reported[t - 1])))];
        (weights, indexVariance, states) = (new double[values.Length], new double[indexLevel.Length], new State[reported.Length + 1]);
        firstIndex = priors.Shape.Sd > 0 ? Shape + 1 : Shape;
        firstState = firstIndex + (2 * indexLevel.Length);
        firstCatch = firstState + states.Length;

        LogNormalPrior Scaled(LogNormalPrior prior) => prior with { Centre = Rounded(prior.Centre / unit) };

        bool Known(int t) => reported[t] > 0 && !data.Guessed.Contains(data.Series.Years[t]);
    }

    public int Size => firstCatch + uncertain.Length;

    /// <summary>The number of parameters that come before the deviates.</summary>
    public int Leading => firstState;

    /// <summary>The priors' centres, with the stock's size multiplied and its indices put at a mean depletion.</summary>
    public double[] Start(double size, double depletion)
    {
        var x = new double[Size];
        var curve = new SurplusProduction(priors.R?.Centre ?? (priors.Fmsy.Centre * priors.Shape.Centre), priors.K?.Centre ?? 1, priors.Shape.Centre);
        var fmsy = Math.Min(curve.Fmsy, 1 / curve.Shape);
        (x[Fmsy], x[Msy], x[Initial], x[Process]) = (Math.Log(fmsy), Math.Log(size * (priors.K is null ? priors.Msy.Centre : curve.Msy)), Math.Log(Math.Min(1, priors.InitialDepletion.Centre)), Math.Log(0.1));
        if (firstIndex > Shape) x[Shape] = Math.Log(curve.Shape);
        for (var i = firstIndex; i < firstState; i += 2) (x[i], x[i + 1]) = (-Math.Log(depletion), Math.Log(0.2));
        return x;
    }

    public ProductionDraw Describe(double[] x)
    {
        Forward(x);
        var k = unit * Math.Exp(logK);
        var (biomass, catchability) = (new double[states.Length], new double[indexLevel.Length]);
        for (var t = 0; t < biomass.Length; t++) biomass[t] = k * Math.Exp(states[t].U);
        for (var i = 0; i < catchability.Length; i++) catchability[i] = Math.Exp(x[firstIndex + (2 * i)] + indexLevel[i]) / k;
        return new(new SurplusProduction(r, k, shape), biomass, uncertain.Length == 0 ? given : Array.ConvertAll(caught, one => one * unit), catchability)
        {
            InitialDepletion = Math.Exp(x[Initial]),
            ProcessError = Math.Exp(x[Process]),
            IndexErrors = Array.ConvertAll(indexVariance, Math.Sqrt),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var total = Forward(x);
        if (!double.IsFinite(total)) return double.PositiveInfinity;
        gradient.Clear();
        var (sigma, byLogK, byLogR, byLogShape, byVariance) = (Math.Exp(x[Process]), 0.0, 0.0, 0.0, 0.0);
        var variance = sigma * sigma;
        for (var j = 0; j < values.Length; j++)
        {
            ref readonly var value = ref values[j];
            var pull = Residual(value, x) * weights[j];
            states[value.Year].ByU -= pull * (1 - value.Time);
            states[value.Year + 1].ByU -= pull * value.Time;
        }

        total += HarvestWalk() + Walls();

        // Back along the path.
        for (var t = states.Length - 1; t >= 0; t--)
        {
            ref var now = ref states[t];
            var (z, pull) = (x[firstState + t], (now.U - now.Expected) / variance);
            var byU = now.ByU + pull;
            gradient[firstState + t] = byU * now.Spread;
            byVariance += (byU * ((now.D * now.H) + (z * now.Spread / (2 * variance)))) - (pull * pull / 2);
            now.ByD = (byU * (now.Guide + (variance * now.H))) + (((byU * z * now.Spread) - 1) / (2 * now.D));
            now.ByH = byU * now.D * variance;
            if (t == 0)
            {
                gradient[Initial] = (byU * now.D) - pull;
                break;
            }

            ref var before = ref states[t - 1];
            before.ByCatch = before.PenaltyByTaken - (pull * before.LeftByTaken);
            var byGrowth = -(pull + before.ByCatch) * r / Math.Max(1, 1 + (r * before.Growth));
            before.ByU += (byU * now.D) - pull - before.ByCatch - (byGrowth * before.Power);
            byLogK -= before.ByCatch;
            byLogR += byGrowth * before.Growth;
            byLogShape -= byGrowth * ((before.U * before.Power) + before.Growth) * shape / (shape - 1);
        }

        // Forward along the filter.
        for (var t = 0; t < states.Length; t++)
        {
            ref var now = ref states[t];
            if (t > 0)
            {
                ref var before = ref states[t - 1];
                now.ByD += (before.ByLambda * now.Lambda) + (before.ByH * now.H);
                now.ByH += before.ByH * now.D;
                now.ByLambda = before.ByLambda * now.D;
            }
            now.ByLambda -= now.ByD * now.D * now.D * variance;
            byVariance -= now.ByD * now.D * now.D * now.Lambda;
        }
        for (var j = 0; j < values.Length; j++)
        {
            ref readonly var value = ref values[j];
            ref var guided = ref states[Nearest(value)];
            var (q, residual, weight) = (firstIndex + (2 * value.Index), Residual(value, x), weights[j]);
            var byWeight = guided.ByLambda + (guided.ByH * (value.Log - x[q])) + (residual * residual / 2);
            total += residual * residual * weight / 2;
            gradient[q] -= (guided.ByH + residual) * weight;
            gradient[q + 1] += (1 - (2 * byWeight * weight)) * weight * value.Factor * value.Factor * indexVariance[value.Index];
        }
        for (var c = 0; c < uncertain.Length; c++) gradient[firstCatch + c] = x[firstCatch + c] + (uncertain[c].Sd * states[uncertain[c].Year].ByCatch);
        gradient[Process] = 2 * variance * byVariance;
        return total + Priors(x, gradient, byLogR, byLogK, byLogShape);
    }

    /// <summary>A chain magnifies the last bit of its inputs. Catches are scaled by the largest and rounded, so that another unit gives the very same draws.</summary>
    private static double Rounded(double value) => (float)value;

    private static int Nearest(in ObservedIndex value) => value.Time > 0.5 ? value.Year + 1 : value.Year;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Residual(in ObservedIndex value, ReadOnlySpan<double> x) =>
        value.Log - x[firstIndex + (2 * value.Index)] - ((1 - value.Time) * states[value.Year].U) - (value.Time * states[value.Year + 1].U);

    /// <summary>
    /// The log harvest rate as a random walk (Pedersen and Berg 2017), with its drift and variance integrated out. Catches rise and fall with the stock;
    /// a model that takes them as given reads "more caught, and more left" as a stock too large to feel the fishery.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double HarvestWalk()
    {
        if (priors.HarvestChange is not { } prior) return 0;
        var (rate, power, drift) = (prior.Rate, prior.Shape + ((catchSteps.Length - 1) / 2.0), 0.0);
        foreach (var (t, step) in catchSteps) drift += Change(t, step) / catchSteps.Length;
        foreach (var (t, step) in catchSteps) rate += Change(t, step - drift) * Change(t, step - drift) / 2;
        foreach (var (t, step) in catchSteps)
        {
            var pull = power / rate * Change(t, step - drift);
            states[t].ByU -= pull;
            states[t - 1].ByU += pull;
        }
        return power * Math.Log(rate);
    }

    private double Walls()
    {
        if (priors.DepletionLimits is not { } limits) return 0;
        const double Precision = 1000;
        var (least, most, total) = (Math.Log(limits.From), Math.Log(limits.To), 0.0);
        foreach (ref var state in states.AsSpan())
        {
            var beyond = state.U - Math.Clamp(state.U, least, most);
            state.ByU += Precision * beyond;
            total += Precision * beyond * beyond / 2;
        }
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Change(int year, double catchStep) => catchStep - states[year].U + states[year - 1].U;

    /// <summary>Adds the priors, and carries the slopes by r and K on to the parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Priors(ReadOnlySpan<double> x, Span<double> gradient, double byLogR, double byLogK, double byLogShape)
    {
        var logShape = Math.Log(shape);
        var total = (priors.R?.Penalty(x[Fmsy] + logShape, ref byLogR) ?? priors.Fmsy.Penalty(x[Fmsy], ref gradient[Fmsy]))
            + (priors.K?.Penalty(logK, ref byLogK) ?? priors.Msy.Penalty(x[Msy], ref gradient[Msy]))
            + priors.InitialDepletion.Penalty(x[Initial], ref gradient[Initial]) + priors.ProcessError.Penalty(x[Process], Math.Exp(2 * x[Process]), ref gradient[Process]);
        for (var (i, q) = (0, firstIndex); q < firstState; i++, q += 2)
        {
            total += priors.IndexError.Penalty(x[q + 1], indexVariance[i], ref gradient[q + 1]);
            if (priors.UniformCatchability) (total, byLogK, gradient[q]) = (total + logK - x[q], byLogK + 1, gradient[q] - 1);
        }
        gradient[Fmsy] += byLogR - byLogK;
        gradient[Msy] += byLogK;
        if (firstIndex == Shape) return total;
        gradient[Shape] = byLogShape + byLogR + (byLogK * (1 - (logShape * shape / (shape - 1))) / (shape - 1));
        return total + priors.Shape.Penalty(x[Shape], ref gradient[Shape]);
    }

    /// <summary>Builds the path. Returns every term but the priors and the indices' squared residuals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Forward(ReadOnlySpan<double> x)
    {
        shape = firstIndex > Shape ? Math.Exp(x[Shape]) : priors.Shape.Centre;
        // Fox's model is a limit, which this is within rounding of.
        if (Math.Abs(shape - 1) < 1e-5) shape = 1 + 1e-5;
        (r, logK) = (Math.Exp(x[Fmsy]) * shape, x[Msy] - x[Fmsy] + (Math.Log(shape) / (shape - 1)));
        var (sigma, perCatch, total) = (Math.Exp(x[Process]), Math.Exp(-logK), 0.0);
        var (variance, product) = (sigma * sigma, 1.0);
        for (var c = 0; c < uncertain.Length; c++)
        {
            caught[uncertain[c].Year] = reported[uncertain[c].Year] * Math.Exp(uncertain[c].Sd * x[firstCatch + c]);
            total += x[firstCatch + c] * x[firstCatch + c] / 2;
        }

        Array.Clear(states);
        for (var i = 0; i < indexVariance.Length; i++) indexVariance[i] = Math.Exp(2 * x[firstIndex + (2 * i) + 1]);
        for (var j = 0; j < values.Length; j++)
        {
            ref readonly var value = ref values[j];
            weights[j] = 1 / ((value.Factor * value.Factor * indexVariance[value.Index]) + (value.Error * value.Error) + (priors.FixedIndexError * priors.FixedIndexError));
            states[Nearest(value)].Lambda += weights[j];
            states[Nearest(value)].H += weights[j] * (value.Log - x[firstIndex + (2 * value.Index)]);
            LessHalfLog(weights[j], ref product, ref total);
        }
        for (var t = states.Length - 1; t >= 0; t--)
        {
            ref var now = ref states[t];
            now.D = 1 / (1 + (variance * now.Lambda));
            now.Spread = sigma * Math.Sqrt(now.D);
            LessHalfLog(now.D, ref product, ref total);
            if (t > 0) (states[t - 1].Lambda, states[t - 1].H) = (states[t - 1].Lambda + (now.Lambda * now.D), states[t - 1].H + (now.H * now.D));
        }

        var (expected, perShape) = (x[Initial], 1 / (shape - 1));
        for (var t = 0; ; t++)
        {
            ref var now = ref states[t];
            now.Guide = t == 0 ? expected : states[t - 1].U;
            (now.Expected, now.U) = (expected, (now.D * (now.Guide + (variance * now.H))) + (now.Spread * x[firstState + t]));
            total += (now.U - expected) * (now.U - expected) / (2 * variance);
            if (t == caught.Length) return total - (Math.Log(product) / 2);

            now.Power = Math.Exp((shape - 1) * now.U);
            now.Growth = (1 - now.Power) * perShape;
            // Above K the stock shrinks by e^(rG), which is 1 + rG to first order and cannot go negative.
            var (grown, taken) = (now.Growth > 0 ? 1 + (r * now.Growth) : Math.Exp(r * now.Growth), caught[t] * perCatch * Math.Exp(-now.U));
            if (taken <= MostTaken * grown)
            {
                (expected, now.LeftByTaken) = (now.U + Math.Log(grown - taken), -taken / (grown - taken));
                continue;
            }

            // The logarithm of the share left goes on with its slope at the limit.
            const double Slope = MostTaken / (1 - MostTaken), Stiffness = 25;
            var excess = Math.Log(taken / (MostTaken * grown));
            (expected, now.LeftByTaken) = (now.U + Math.Log(grown * (1 - MostTaken)) - (Slope * excess), -Slope);
            (total, now.PenaltyByTaken) = (total + (Stiffness * excess * excess / 2), Stiffness * excess);
        }
    }

    /// <summary>Takes half a logarithm off the total, by way of a running product: logarithms are the costly part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LessHalfLog(double factor, ref double product, ref double total)
    {
        product *= factor;
        if (product is > 1e100 or < 1e-100) (total, product) = (total - (Math.Log(product) / 2), 1);
    }

    /// <summary>A year's part of the forward pass, and the objective's slopes by it. "Taken" and "catch" are in logarithms.</summary>
    private struct State
    {
        public double Lambda, H, D, Spread, Guide, Expected, U, Power, Growth, LeftByTaken, PenaltyByTaken;
        public double ByU, ByD, ByH, ByLambda, ByCatch;
    }
}
