namespace PixelBridge.Engine.Settings;

/// <summary>What stands under "PixelBridge". Property names are the keys, and initial values the defaults.</summary>
internal sealed record BridgeSettings
{
    public string Name { get; init; } = Environment.MachineName;

    /// <summary>The name of the board whose ports the outputs may name.</summary>
    public string? Hat { get; init; }

    public IReadOnlyList<OutputSettings> Outputs { get; init; } = [];

    public IReadOnlyList<SupplySettings> Supplies { get; init; } = [];

    public InputSettings Inputs { get; init; } = new();

    public PlaybackSettings Playback { get; init; } = new();

    public WebSettings Web { get; init; } = new();

    /// <summary>A GPIO number.</summary>
    public int? StatusLed { get; init; }
}

internal sealed record SupplySettings
{
    public string Name { get; init; } = "";

    public double MaxMilliamps { get; init; }

    public RelaySettings? Relay { get; init; }
}

internal sealed record RelaySettings
{
    public int Gpio { get; init; }

    public bool ActiveLow { get; init; }

    public int WarmUpMilliseconds { get; init; } = 500;

    public int OffAfterSeconds { get; init; } = 600;
}

internal sealed record WebSettings
{
    public bool Enabled { get; init; } = true;

    public string Url { get; init; } = "http://127.0.0.1:8080";

    public bool LockViewing { get; init; }

    public IReadOnlyList<string> AllowedHosts { get; init; } = [];
}
