using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Pixels;

namespace PixelBridge.Engine.Runtime;

/// <summary>The running bridge as the web, discovery and diagnosis see it. Any thread may call, and no call delays a frame.</summary>
internal interface IBridge
{
    BridgePlan Plan { get; }

    /// <summary>False when the frame thread or a device's thread is stuck.</summary>
    bool IsHealthy { get; }

    IShowPlayer Player { get; }

    IShowRecorder Recorder { get; }

    BridgeStatus Snapshot();

    /// <summary>The bytes last sent on an output's wire, as its chips read them. Null until something was sent.</summary>
    DecodedFrame? ReadPixels(int output);

    /// <summary>The 512 merged levels of a universe, or null if it is not patched.</summary>
    byte[]? ReadLevels(int universe);

    /// <summary>Overrides one output, or all. A null look ends both pattern and blackout, and so hands back to the console.</summary>
    /// <returns>Why it cannot be done, or null.</returns>
    string? Override(int? output, LookOverride? look);

    /// <summary>Ends the test pattern of one output, or of all. A blackout under it stays.</summary>
    void EndPattern(int? output);

    /// <summary>Dims all that the outputs show, except test patterns. From 0 to 100.</summary>
    void SetGrandMaster(int percent);

    /// <summary>Stores what the senders now show on every output as its scene.</summary>
    /// <exception cref="IOException">The scene could not be saved.</exception>
    /// <returns>False, with the scene as it was, when no output shows a sender's look.</returns>
    bool RecordScene();

    /// <summary>Art-Net's cancel merge: the universe's next sender has it alone.</summary>
    void CancelMerge(int universe);

    /// <summary>Sets a universe's levels to zero until new ones come.</summary>
    void Clear(int universe);
}
