# Loads each project with dotenv-rails, and prints what it adds, or null.
require "json"
require "pathname"

# Stand-ins for the little that the gem asks of Rails. The list of files and the parser are its own.
module ActiveSupport
  module Notifications
    def self.instrument(*) = yield
  end
end

module Rails
  class << self
    attr_accessor :env, :root
  end

  class Mode < String
    def test? = self == "test"
  end

  class Railtie
    def self.config = self
    def self.before_configuration; end
  end
end

require "dotenv/rails"

outside = ENV.to_h
results = JSON.parse($stdin.read).map do |load|
  ENV.replace(outside)
  Rails.root = Pathname.new(load["directory"])
  Rails.env = Rails::Mode.new(load["mode"].empty? ? "development" : load["mode"])
  Dotenv::Railtie.new.load
  ENV.to_h.except(*outside.keys)
rescue StandardError, Dotenv::FormatError => error
  warn error.message
  nil
end
puts JSON.generate(results)
