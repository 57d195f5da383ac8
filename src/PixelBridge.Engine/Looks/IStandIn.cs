using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Looks;

/// <summary>A source of channels with a clock of its own, for the outputs that have no sender. Only the frame thread uses it.</summary>
internal interface IStandIn
{
    StandInReach Reach { get; }

    /// <summary>Rises with each new frame.</summary>
    long Version { get; }

    /// <summary>When to call <see cref="Advance"/> at the latest. Call it after each sweep too, which may change who wants it.</summary>
    TimeSpan Deadline { get; }

    /// <returns>Whether its frame or its reach has changed, so that the outputs must be published.</returns>
    bool Advance(TimeSpan now);

    /// <summary>Writes an output's part of the frame, whole.</summary>
    void CopyTo(OutputPlan output, Span<byte> channels);
}

internal enum StandInReach
{
    None,

    /// <summary>The outputs whose look at start or at loss it is.</summary>
    IdleOutputs,

    /// <summary>Every output without a sender.</summary>
    AllOutputs,
}
