using PixelBridge.Engine.Common;
using PixelBridge.Engine.Planning;
using PixelBridge.Pixels;
using PixelBridge.Pixels.Rendering;

namespace PixelBridge.Engine.Outputs;

/// <summary>Takes one output's looks from the mailbox to its colour values. Its sync group's lock guards it.</summary>
/// <param name="heldMilliamps">What the pixels draw with the look that they keep from an earlier plan.</param>
/// <param name="heldLight">Whether that look has any light.</param>
internal sealed class OutputRenderer(OutputPlan plan, OutputMeter meter, Relay? relay, double heldMilliamps, Light heldLight)
{
    // Dithering gains nothing that an eye or a camera can see beyond 2 kHz, and a very short strip would take a whole core.
    private static readonly TimeSpan DitherInterval = TimeSpan.FromMicroseconds(500);

    // Frames further apart than this are cues, and a cue must snap.
    private static readonly TimeSpan LongestBlend = TimeSpan.FromMilliseconds(250);

    // A still look is sent again, so that a strip which was powered late, or has glitched, recovers. A little over a second, so
    // that it does not have the wire just as a sender's repeat comes, which is after 0.8 to 1 s.
    private static readonly TimeSpan StillInterval = TimeSpan.FromSeconds(1.1);

    private static readonly TimeSpan PowerCheckInterval = TimeSpan.FromMilliseconds(20);

    private readonly RelayGate? _gate = relay is null ? null : new(relay, plan.Device.RepeatsFrames, StillInterval, heldLight);
    private readonly int _ditherBits = plan.DitherBits;
    private long _lookNumber;
    private TimeSpan _postedAt = ShowClock.LongAgo;
    private TimeSpan _blendTime;
    private bool _hasShownLook;
    private bool _hasUnsentLook;
    private bool _hasUnsentBlend;

    public Strip Strip => Renderer.Strip;

    public OutputMeter Meter => meter;

    public int Lane { get; } = plan.Lane;

    public Relay? Relay => relay;

    /// <summary>Of its last frame. Only an output with a relay looks.</summary>
    public Light Light => _gate?.Light ?? Light.Unknown;

    public Renderer Renderer { get; } = new(plan.Strip, plan.DitherBits, heldMilliamps);

    public bool HasLook => _lookNumber > 0;

    public bool IsBlending { get; private set; }

    /// <summary>Whether what is staged differs from what the pixels were last sent.</summary>
    public bool HasUnsent => _hasUnsentLook || _hasUnsentBlend || (HasLook && Renderer.StagedGain != Renderer.Gain);

    /// <summary>Whether it is sent between the sender's frames too.</summary>
    public bool RunsBetweenFrames => _ditherBits > 0 || Strip.Interpolates;

    /// <summary>How soon the look that it shows must be sent again.</summary>
    public TimeSpan RefreshInterval
    {
        get
        {
            if (_gate is { AwaitsPower: true })
            {
                return PowerCheckInterval;
            }

            return Renderer.NeedsDither ? DitherInterval : ShowClock.Min(Strip.RefreshEvery ?? StillInterval, StillInterval);
        }
    }

    /// <summary>Whether a new plan has the same output, whose meter this is, with the same pixel settings, wire and relay.</summary>
    public bool Suits(OutputPlan next, OutputMeter nextMeter, Relay? nextRelay) =>
        nextMeter == meter && nextRelay == relay && next.Lane == Lane
        && next.DitherBits == _ditherBits && next.Strip.Spec == Strip.Spec;

    /// <param name="latchesAt">A blend is staged as it will be by then.</param>
    public void Stage(Mailbox.Look look, TimeSpan postedAt, TimeSpan latchesAt, bool endsBlend)
    {
        if (look.Number == 0)
        {
            return;
        }

        if (look.Number != _lookNumber)
        {
            Load(look, postedAt);
        }

        var elapsed = latchesAt - _postedAt;
        _hasUnsentBlend |= IsBlending;
        IsBlending = !endsBlend && elapsed < _blendTime;
        var blend = IsBlending ? (ushort)(ushort.MaxValue * (elapsed / _blendTime)) : ushort.MaxValue;
        Renderer.Stage(blend, look.Level);
    }

    /// <summary>Makes the staged look the one that is rendered from now on.</summary>
    public void Show(TimeSpan now)
    {
        Renderer.Show();
        _hasShownLook = HasLook;
        if (_hasUnsentLook)
        {
            meter.CountFrameOut(now - _postedAt);
        }

        _hasUnsentLook = false;
        _hasUnsentBlend = false;
    }

    /// <summary>For the device's thread, which needs no lock for it.</summary>
    /// <returns>Empty until it has a look, and while its supply is off or still coming up.</returns>
    public ColourValues Render(TimeSpan now)
    {
        if (!_hasShownLook)
        {
            return default;
        }

        var values = Renderer.Render();
        return _gate is null || _gate.Passes(values, now) ? values : default;
    }

    private void Load(Mailbox.Look look, TimeSpan postedAt)
    {
        if (HasLook)
        {
            meter.FramesSkipped += look.Number - _lookNumber - 1;
        }

        if (_hasUnsentLook)
        {
            meter.FramesSkipped++;
        }

        var interval = postedAt - _postedAt;
        _blendTime = Strip.Interpolates && interval <= LongestBlend ? interval : TimeSpan.Zero;
        _lookNumber = look.Number;
        _postedAt = postedAt;
        _hasUnsentLook = true;
        Renderer.Load(look.Channels);
    }
}
