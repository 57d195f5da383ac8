using System.Device.Gpio;
using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Runtime;

/// <summary>An LED on the header: steady with a signal or a show, a blip without either, fast blinking for a fault.</summary>
internal sealed partial class StatusLed(IBridge bridge, TimeProvider time, ILogger logger, Func<GpioDriver>? openDriver = null)
    : IDisposable
{
    private const int BeatsPerBlip = 8;
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(10);

    private OutputPin? _pin;
    private int? _gpio;
    private long? _failedAt;
    private int _beat;

    /// <summary>One beat. Called four times a second; counting the calls keeps the blinking even when one comes late.</summary>
    public void Update()
    {
        var wanted = bridge.Plan.Settings.StatusLed;
        if (wanted != _gpio)
        {
            Dispose();
            _gpio = wanted;
            _failedAt = null;
            _beat = 0;
        }

        var hasJustFailed = _failedAt is { } failedAt && time.GetElapsedTime(failedAt) < RetryEvery;
        if (_gpio is { } gpio && !hasJustFailed)
        {
            Show(gpio, IsLitOn(_beat));
            _beat = (_beat + 1) % BeatsPerBlip;
        }
    }

    /// <summary>Leaves the LED dark, since a released pin keeps its level and a lit one would claim a running bridge.</summary>
    public void Dispose()
    {
        if (_pin is { IsHigh: true })
        {
            _pin.Write(high: false);
        }

        _pin?.Dispose();
        _pin = null;
    }

    private bool IsLitOn(int beat)
    {
        var outputs = bridge.Snapshot().Outputs;
        if (!bridge.IsHealthy || outputs.Any(output => output.State is OutputState.Failed or OutputState.Unusable))
        {
            return beat % 2 == 0;
        }

        var isAnyFed = outputs.Any(output => output.State == OutputState.Live || output.PlaysShow);
        var isAnyLost = outputs.Any(output => output.State == OutputState.Lost && !output.PlaysShow);
        return (isAnyFed && !isAnyLost) || beat == 0;
    }

    private void Show(int gpio, bool lit)
    {
        _pin ??= new OutputPin(gpio, openDriver ?? HeaderGpio.Open);
        var fault = _pin.Write(high: lit);
        if (fault is not null && _failedAt is null)
        {
            LogFailed(logger, gpio, fault);
        }

        _failedAt = fault is null ? null : time.GetTimestamp();
    }

    [LoggerMessage(LogLevel.Warning, "The status LED on GPIO {Gpio} stays dark: {Reason} " + OutputPin.Needs)]
    private static partial void LogFailed(ILogger logger, int gpio, string reason);
}
