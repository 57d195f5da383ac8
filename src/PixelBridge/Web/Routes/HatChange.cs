using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Settings.Reading;
using PixelBridge.Web.Http;

namespace PixelBridge.Web.Routes;

/// <summary>Keeps the settings' Hat the same as the card's: checked before the card is asked, and saved once it agrees.</summary>
internal sealed class HatChange(SettingsStore settings, Hat? hat)
{
    /// <param name="strings">What the card is to have, or null if that stays.</param>
    /// <returns>Null if the settings agree already.</returns>
    /// <exception cref="RefusedException">The outputs do not fit that hat.</exception>
    public static async Task<HatChange?> CheckAsync(SettingsStore settings, string? strings, TimeProvider time)
    {
        if (strings is null)
        {
            return null;
        }

        var hat = Hat.All.FirstOrDefault(each => Bare(each.Name).Equals(Bare(strings), StringComparison.OrdinalIgnoreCase));
        if (hat == Hat.Find(settings.Plan.Settings.Hat))
        {
            return null;
        }

        using var timeout = new CancellationTokenSource(SettingsRoutes.DiskTimeout, time);
        var file = JsonNode.Parse((await settings.ReadAsync(timeout.Token)).Json.Span)!;
        var change = new HatChange(settings, hat);
        change.ApplyTo(file[SettingsFile.Section]!.AsObject());
        if (settings.Preview.OfSave(Encoding.UTF8.GetBytes(file.ToJsonString())) is { Plan: null } reading)
        {
            throw RefusedException.Invalid($"Nothing changed, because the outputs do not fit. Change them first. {reading.Mistakes[0]}");
        }

        return change;
    }

    public async Task SaveAsync()
    {
        // On a thread of its own, since the disk may block for ever.
        var result = await Task.Factory.StartNew(
            () => settings.Edit(ApplyTo), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (result.Outcome != SaveOutcome.Saved)
        {
            throw RefusedException.NotSaved("The card has the new pins, but the settings could not be saved. Set Hat in Set-up.");
        }
    }

    // The card takes a hat's name whatever its spaces and hyphens.
    private static string Bare(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit));

    private void ApplyTo(JsonObject keys) => new SettingChange("Hat", hat?.Name).ApplyTo(keys);
}
